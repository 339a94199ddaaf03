import type { Part } from "../../part.ts";
import { wrapMethod } from "../wrap.ts";

const modules = { jQuery: "jquery" };

const loadView: Part = {
  name: "loadView",
  kind: "internal",
  about: "The renderer for an element's id, a registered name or a URL. A URL is fetched at once, and only once.",
  modules,
  source: `
const loadView = ((loaded) => (name) => {
  const id = name.replace(/^#/, "");
  if (!loaded.has(id)) {
    const element = document.getElementById(id);
    if (!element && !/[./]/.test(id)) return stache.from(id);
    const response = element ? undefined : jQuery.ajax({ url: id, async: false, dataType: "text" });
    if (response && response.state() === "rejected") throw new Error("No template at " + id);
    if (stache.addBindings && stacheBindings) stache.addBindings(stacheBindings);
    loaded.set(id, stache(element ? element.innerHTML : response.responseText));
  }
  return loaded.get(id);
})(new Map());`,
};

export const canView: Part = {
  name: "canView",
  kind: "helper",
  about:
    "can.view: it loads a template by its URL or id, and waits for Deferreds in the data. It can go once its callers import their templates.",
  modules,
  needs: [loadView],
  source: `
function canView(view, data = undefined, helpers = undefined, done = undefined) {
  if (typeof helpers === "function") return canView(view, data, undefined, helpers);
  const render = typeof view === "function" ? view : loadView(view.url || view);
  const isPending = (one) => Boolean(one) && typeof one.then === "function";
  const pending = canReflect.isPlainObject(data) && !isPending(data) ? Object.keys(data).filter((name) => isPending(data[name])) : [];
  if (!done && !isPending(data) && pending.length === 0) return data ? render(data, helpers) : render;
  const loaded = Object.assign({}, data);
  const requests = pending.map((name) => data[name].then((result) => void (loaded[name] = result)));
  const rendered = jQuery.Deferred().done(done);
  jQuery.when(data, ...requests).fail(rendered.reject).done((whole) => {
    const context = pending.length > 0 ? loaded : whole;
    rendered.resolve(context ? render(context, helpers) : render, context);
  });
  return rendered;
}`,
};

export const contentHelpers: Part = {
  name: "content-helpers",
  kind: "repair",
  about:
    "What is passed into a component without a view, or with leakScope, could call its helpers. It can go with the last such component.",
  needs: [wrapMethod],
  source: `
wrapMethod("content-helpers", Component.prototype, "setup", function (inner, args) {
  const [element, tagData] = args;
  const isLeaking = this.leakScope === true || !this.constructor.renderer;
  if (!this.helpers || !isLeaking || !tagData || !tagData.subtemplate) return inner.apply(this, args);
  const helpers = {};
  for (const name of Object.keys(this.helpers)) {
    helpers[name] = (...given) => this.helpers[name].apply(this.viewModel, given);
    helpers[name].requiresOptionsArgument = true;
  }
  const scope = tagData.scope.add(helpers, { notContext: true, variable: true });
  return inner.call(this, element, Object.assign({}, tagData, { scope }));
});`,
};

export const textAttributes: Part = {
  name: "text-attributes",
  kind: "repair",
  about:
    'An attribute such as width="{{w}}" was set as text. CanJS now sets the property, which refuses or misreads "50%", 0 or "false". It can go once such attributes are bindings.',
  needs: [wrapMethod],
  source: `
wrapMethod("text-attributes", viewLive, "attr", function (inner, [element, name, ...rest]) {
  const isConverted = /^(draggable|spellcheck|translate)$/.test(name) || (name !== "value" && typeof element[name] === "number");
  // HTML ignores the case of an attribute, and no property has that name.
  return inner.call(this, element, isConverted && !element.localName.includes("-") ? name.toUpperCase() : name, ...rest);
});`,
};
