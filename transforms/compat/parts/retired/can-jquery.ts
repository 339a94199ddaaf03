import type { Part } from "../../part.ts";
import { wrapMethod } from "../wrap.ts";

const modules = { jQuery: "jquery" };

export const jQueryEvents: Part = {
  name: "listenWithJQuery",
  kind: "helper",
  about:
    "CanJS listens and dispatches through jQuery, as with can-jquery: handlers get its events and hear its trigger(). It can go once no handler counts on that.",
  modules,
  needs: [wrapMethod],
  source: `
function listenWithJQuery() {
  if (jQuery.event.special.inserted) return;
  const mutations = ["inserted", "removed", "attributes"];
  const isNative = (type) => domEvents._eventRegistry.has(type) && !mutations.includes(type);
  const bubbling = { focus: "focusin", blur: "focusout" };
  const keepWatching = () => {};
  for (const type of mutations) {
    const watch = (method) => function () {
      domMutateDomEvents[type][method].call(domEvents, this, type, keepWatching);
      return false;
    };
    jQuery.event.special[type] = { noBubble: true, setup: watch("addEventListener"), teardown: watch("removeEventListener") };
  }
  jQuery.event.special.attributes.preDispatch = (event) => {
    const { attributeName, oldValue } = event.originalEvent || event;
    Object.assign(event, { attributeName, oldValue });
  };
  // An element that is its own view-model sends that one's events as they are, and not through jQuery.
  const isViewModel = (target) => target[Symbol.for("can.viewModel")] === target;
  const isOfDom = (event) => event instanceof window.Event || event instanceof jQuery.Event;
  const relays = new WeakMap();
  const relayTo = (handler) => {
    const relay = function (...args) {
      if (!isOfDom(args[0])) handler.apply(this, args);
    };
    return relays.get(handler) || relays.set(handler, relay).get(handler);
  };
  wrapMethod("jquery-events", jQuery.event, "dispatch", function (inner, args) {
    return isOfDom(args[0]) || !isViewModel(this) ? inner.apply(this, args) : undefined;
  });
  for (const [verb, method] of [["add", "on"], ["remove", "off"]]) {
    wrapMethod("jquery-events", domEvents, verb + "EventListener", function (inner, args) {
      const [target, type, handler] = args;
      if (isViewModel(target) && !domEvents._eventRegistry.has(type)) inner.call(this, target, type, relayTo(handler));
      return isNative(type) ? inner.apply(this, args) : void jQuery(target)[method](type, handler);
    });
    wrapMethod("jquery-events", domEvents, verb + "DelegateListener", function (inner, args) {
      const [root, type, selector, handler] = args;
      return isNative(type) ? inner.apply(this, args) : void jQuery(root)[method](bubbling[type] || type, selector, handler);
    });
    jQuery.fn[Symbol.for("can." + method + "Event")] = function (type, ...rest) {
      this[method](type, ...rest.slice(0, typeof rest[0] === "string" ? 2 : 1));
    };
  }
  wrapMethod("jquery-events", domEvents, "dispatch", function (inner, args) {
    const [target, event] = args;
    const type = event.type || event;
    if (type === "beforeremove" || mutations.includes(type)) return inner.call(this, target, event, false);
    if (type === "focus" || isNative(type)) return inner.apply(this, args);
    const triggered = jQuery.Event(type, event === type ? {} : event);
    jQuery(target).trigger(triggered, event.args);
    return !triggered.isDefaultPrevented();
  });
}`,
};

export const jQueryRemoval: Part = {
  name: "tearDownWithJQuery",
  kind: "helper",
  about:
    "When jQuery removes an element, beforeremove and removed fire and its controls are destroyed at once. It can go once no code counts on that.",
  modules,
  needs: [wrapMethod],
  source: `
function tearDownWithJQuery() {
  wrapMethod("jquery-removal", Control.prototype, "setup", function (inner, args) {
    const result = inner.apply(this, args);
    jQuery(this.element).on("destroy-controls", () => void (this.element && this.destroy()));
    return result;
  });
  wrapMethod("jquery-removal", jQuery, "cleanData", function (inner, args) {
    for (const element of Array.from(args[0]).filter((one) => one && jQuery.hasData(one))) {
      for (const type of ["beforeremove", "removed", "destroy-controls"]) jQuery(element).triggerHandler(type);
    }
    return inner.apply(this, args);
  });
}`,
};

export const jQueryViewModel: Part = {
  name: "jquery-view-model",
  kind: "repair",
  about: "can-jquery's $(element).viewModel(). It can go once its callers use can-view-model.",
  modules,
  source: `
jQuery.fn.viewModel = function () {
  return viewModel(this[0]);
};`,
};

export const jQueryElements: Part = {
  name: "wrapControlElements",
  kind: "helper",
  about:
    "A control's element, and the one that its handlers get, is a jQuery object, as with can-jquery/legacy. It can go once they wrap it themselves.",
  modules,
  needs: [wrapMethod],
  source: `
function wrapControlElements() {
  wrapMethod("jquery-elements", Control.prototype, "setup", function (inner, args) {
    // Each class has its own copy of the statics, which it may have taken before this module was loaded.
    for (const Type of [Control, this.constructor]) {
      Type.wrapElement = (element) => jQuery(element);
      Type.unwrapElement = (wrapped) => (wrapped ? wrapped[0] : undefined);
    }
    return inner.apply(this, args);
  });
}`,
};

export const jQueryAttributes: Part = {
  name: "jquery-attributes",
  kind: "repair",
  about:
    "An attribute that jQuery sets on a component also sets the property of that name. It can go once its callers set the property.",
  modules,
  needs: [wrapMethod],
  source: `
wrapMethod("jquery-attributes", jQuery, "attr", function (inner, args) {
  const [element, name, text] = args;
  const result = inner.apply(this, args);
  const target = text !== undefined && element[Symbol.for("can.viewModel")];
  if (!target || /^(class|id|name)$/.test(name)) return result;
  const prop = name.replace(/-(.)/g, (_, first) => first.toUpperCase());
  if (prop in target) canReflect.setKeyValue(target, prop, element.getAttribute(name));
  return result;
});`,
};

export const jQueryScopeElement: Part = {
  name: "jquery-scope-element",
  kind: "repair",
  about:
    "scope.$element gives a template's handler its element as a jQuery object, as $element did with can-jquery/legacy. It can go once the handlers wrap it themselves.",
  modules,
  source: `
Object.defineProperty(Scope.prototype, "$element", {
  configurable: true,
  get() {
    return jQuery(this.element);
  }
});`,
};
