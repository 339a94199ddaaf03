import type { Part } from "../../part.ts";
import { wrapMethod } from "../wrap.ts";

export const controlRoutes: Part = {
  name: "control-routes",
  kind: "repair",
  about:
    'A control\'s handler such as "todos/:id route" registers that route, and gets its data whenever the URL comes to match it. It can go with the last such handler.',
  needs: [wrapMethod],
  source: `
if (!Control.processors.route) {
  const handlers = new Set();
  const runHandlers = () => Array.from(handlers).forEach((handler) => handlers.has(handler) && handler());
  wrapMethod("control-routes", route, "start", function (inner, args) {
    const result = inner.apply(this, args);
    canReflect.offValue(route.urlData, runHandlers);
    canReflect.onValue(route.urlData, runHandlers);
    runHandlers();
    return result;
  });
  Control.processors.route = (element, event, selector, method, control) => {
    const rule = (selector || "").trim().replace(/^\\//, "").replace(/:(\\w+)/g, "{$1}");
    const handler = () => route.currentRule() === rule && control[method](canReflect.serialize(route.data));
    if (!route.routes[rule]) route.register(rule);
    handlers.add(handler);
    return () => handlers.delete(handler);
  };
}`,
};

export const globalRoute: Part = {
  name: "global-route",
  kind: "repair",
  about:
    'A handler such as "{can.route} page" looks for the global can, which CanJS no longer sets. It can go with the last such handler.',
  source: `
window.can = window.can || {};
if (!window.can.route) window.can.route = route;`,
};
