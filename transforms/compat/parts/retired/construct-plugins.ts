// The proxy plugin of CanJS 2.3, and the one that made jQuery plugins of controls.
import type { Part } from "../../part.ts";
import { wrapMethod } from "../wrap.ts";

export const proxyOf: Part = {
  name: "proxyOf",
  kind: "helper",
  about:
    "Does what proxy() did: it binds a method, or a list of them in which each gets the result of the one before. It can go with its last caller.",
  source: `
function proxyOf(owner, methods, ...first) {
  if (typeof owner.proxy === "function") return owner.proxy(methods, ...first);
  const call = (method, args) => (typeof method === "string" ? owner[method] : method).apply(owner, args);
  const steps = [].concat(methods).filter(Boolean);
  return (...rest) => steps.reduce((result, method) => call(method, Array.isArray(result) ? result : [result]), [...first, ...rest]);
}`,
};

export const controlPlugins: Part = {
  name: "addControlsToJQuery",
  kind: "helper",
  about:
    "A control with a pluginName is a jQuery plugin, and control() and controls() find the controls of an element. It can go with their last caller.",
  modules: { jQuery: "jquery" },
  needs: [wrapMethod],
  source: `
function addControlsToJQuery() {
  if (jQuery.fn.controls) return;
  const made = new WeakMap();
  const isKind = (control, kind) => (typeof kind === "string" ? control.constructor.pluginName === kind : control instanceof kind);
  jQuery.fn.controls = function (...kinds) {
    const all = [].concat(...this.toArray().map((element) => made.get(element) || []));
    return all.filter((control) => control.element && (kinds.length === 0 || kinds.some((kind) => isKind(control, kind))));
  };
  jQuery.fn.control = function (...kinds) {
    return this.controls(...kinds)[0];
  };
  const pluginOf = (Type) => function (...args) {
    const [method, ...rest] = args;
    let result;
    for (const element of this.toArray()) {
      const control = jQuery(element).control(Type);
      if (!control) new Type(element, ...args);
      else if (typeof method === "string" && typeof control[method] === "function") result = control[method](...rest);
      else control.update(...args);
    }
    return result === undefined ? this : result;
  };
  wrapMethod("control-plugins", Control, "setup", function (inner, args) {
    if (this.pluginName && !jQuery.fn[this.pluginName]) jQuery.fn[this.pluginName] = pluginOf(this);
    return inner.apply(this, args);
  });
  wrapMethod("control-plugins", Control.prototype, "setup", function (inner, args) {
    const result = inner.apply(this, args);
    const element = jQuery(this.element)[0];
    made.set(element, (made.get(element) || []).filter((control) => control.element).concat(this));
    return result;
  });
  Control.prototype.update = function (options) {
    Object.assign(this.options, options);
    this.on();
  };
}`,
};
