// `can.route` was a map itself, and was found on the global. Neither holds for the package.
import {
  canName,
  keyName,
  parentOf,
  scriptOf,
  templatesOf,
  isCall,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { hasCompatModule, useRepair } from "../compat/index.ts";
import { globalRoute } from "../compat/parts/retired/control-routes.ts";
import { isOnVersion2 } from "./era.ts";
import { findings } from "./findings.ts";
import { handlersIn } from "./handlers.ts";
import { staysOnGlobal } from "./locals.ts";

/** The data that a call renders a template with. */
function dataOf({ callee, arguments: given }: t.CallExpression): t.Node | undefined {
  if (canName(callee) === "view") return given[1];
  const compiles = /^(view\.)?(mu)?stache$/.test(canName(callee) ?? "");
  return !compiles && (templatesOf(callee).length > 0 || isRendererCall(callee)) ? given[0] : undefined;
}

const isRendererCall = (node: t.Node): boolean =>
  isCall(node) && /^(view|(view\.)?(mu)?stache)$/.test(canName(node.callee) ?? "");

function passRouteData(script: Script): void {
  for (const data of script.nodes("CallExpression").flatMap((call) => dataOf(call) ?? [])) {
    const values =
      data.type === "ObjectExpression" ? data.properties.flatMap((one) => ("value" in one ? one.value : [])) : [data];
    for (const value of values.filter((one) => canName(one) === "route")) {
      const property = parentOf(value);
      const isShorthand = property?.type === "ObjectProperty" && property.shorthand;
      script.after(value, isShorthand ? `: ${script.source(value)}.data` : ".data");
    }
  }
}

function serveHandlers(script: Script): void {
  for (const { node } of handlersIn(script).filter((one) => /\{can\.route[.}]/.test(keyName(one.node) ?? ""))) {
    const owner = scriptOf(node);
    if (hasCompatModule(owner)) useRepair(globalRoute, node);
    else if (!staysOnGlobal(owner)) owner.report(node, findings.globalCan);
  }
}

export const routeValues: Transform = {
  name: "can-route/values",
  version: 3,
  summary: "Gives templates the route's data, and lets {can.route} handlers find the route",
  script(script) {
    if (!isOnVersion2(script)) return;
    passRouteData(script);
    serveHandlers(script);
  },
};
