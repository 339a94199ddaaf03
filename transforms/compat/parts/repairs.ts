// Faults of CanJS 6.6.3 itself, which strike where no analysis can tell.
import type { Part } from "../index.ts";
import { legacyBehaviour, repairOfFault } from "./wrap.ts";

// Instances have their own `constructor` too, and reading it plainly would be recorded in turn.
export const unobservedPrototypes = repairOfFault(
  "unobserved-prototypes",
  "A class that is first used inside a view or a getter gets its prototype observed, and later instances then run their getters against the prototype.",
  `
wrapMethod("unobserved-prototypes", ObservationRecorder, "add", function (inner, args) {
  const own = ObservationRecorder.isRecording() && Object.getOwnPropertyDescriptor(Object(args[0]), "constructor");
  const isPrototype = own && own.value && own.value.prototype === args[0];
  return isPrototype ? undefined : inner.apply(this, args);
});`,
);

// can-key-tree spreads only the keys that it finds itself. It is not on the global `can`, so an instance leads to it.
export const releasedLists = repairOfFault(
  "released-lists",
  "To undo listenTo(list), CanJS takes the list's items for the list, and throws. Asked for the list by name, it does not.",
  `
{
  const { listenHandlers } = new ObservableObject().stopListening()[Symbol.for("can.meta")];
  wrapMethod("released-lists", Object.getPrototypeOf(listenHandlers), "delete", function (inner, [keys, release]) {
    const targets = keys.length === 0 && this.root instanceof Map ? Array.from(this.root.keys()) : [];
    targets.filter(Array.isArray).forEach((list) => inner.call(this, [list], release));
    return inner.call(this, keys, release);
  });
}`,
);

// A list class without an item type had a schema, and so no identity. A plain DefineList had none.
export const itemIdentity = repairOfFault(
  "item-identity",
  "A list's schema does not name its items, so their identity is ignored, and a view that gets a new list redraws every row.",
  `
wrapMethod("item-identity", ObservableArray, Symbol.for("can.getSchema"), function (inner, args) {
  // Without a schema, CanJS asks the first item.
  if (this === canReflect.convert([], DeepObservable).constructor) return undefined;
  const Item = this.items && this.items[Symbol.for("can.baseType")];
  const hasSchema = Item && Item[Symbol.for("can.getSchema")];
  return Object.assign(inner.apply(this, args), hasSchema && { type: "list", values: Item });
});`,
);

export const unobservedElements = repairOfFault(
  "unobserved-elements",
  "An element that is made inside a view or a getter makes its bound values their dependencies, so the first edit builds it anew.",
  `
for (const method of ["bindings", "render"]) {
  wrapMethod("unobserved-elements", StacheElement.prototype, method, function (inner, args) {
    return ObservationRecorder.ignore(inner).apply(this, args);
  });
}`,
);

// The assignment dispatches an event on the prototype, which thereby gets a `can.meta`.
export const ownBindings = repairOfFault(
  "own-bindings",
  "Once a method is assigned to an element's prototype, all its instances share their bindings and listeners.",
  `
for (const method of ["bindings", "initialize"]) {
  wrapMethod("own-bindings", StacheElement.prototype, method, function (inner, args) {
    const meta = Symbol.for("can.meta");
    if (!Object.prototype.hasOwnProperty.call(this, meta)) this[meta] = {};
    return inner.apply(this, args);
  });
}`,
);

// The constructor adds the bare object to `instances` first, and the proxy last, when it has its `can.meta`.
export const oneThis = repairOfFault(
  "one-this",
  "new gives a proxy, but getters, resolvers and defaults get the object behind it as this, so the two never compare equal.",
  `
wrapMethod("one-this", ObservableObject.instances, "add", function (inner, [instance]) {
  const rebind = (values, makers) => Object.keys(makers).forEach((name) => {
    const isUnread = Object.getOwnPropertyDescriptor(values, name).get;
    if (isUnread) defineLazyValue(values, name, makers[name].bind(instance), true);
  });
  if (Object.prototype.hasOwnProperty.call(instance, Symbol.for("can.meta"))) {
    rebind(instance._data, instance._define.dataInitializers);
    rebind(instance._computed, instance._define.computedInitializers);
  }
  return inner.call(this, instance);
});`,
);

export const rememberedValues = legacyBehaviour(
  "remembered-values",
  "A value() resolver keeps what it last resolved while nothing listens to it.",
  `
wrapMethod("remembered-values", ResolverObservable.prototype, Symbol.for("can.getValue"), function (inner, args) {
  this[Symbol.for("can.meta")].resetUnboundValueInGet = false;
  return inner.apply(this, args);
});`,
);

export const unlistedMethods = legacyBehaviour(
  "unlisted-methods",
  "A method that is replaced on one instance does not become a part of its data.",
  `
wrapMethod("unlisted-methods", ObservableObject.prototype, Symbol.for("can.getOwnEnumerableKeys"), function (inner, args) {
  const isMethod = (name) => name in this.constructor.prototype && typeof this[name] === "function";
  return inner.apply(this, args).filter((name) => name in this._define.definitions || !isMethod(name));
});`,
);

// CanJS keeps a class's listeners under this symbol, and makes a place for them only if it inherits none.
export const ownClassEvents: Part = {
  name: "own-class-events",
  kind: "repair",
  about:
    "Once a plain map or list has changed, the classes that extend its class share their listeners and connections. It can go once CanJS mends that.",
  source: `
for (const Base of [ObservableObject, ObservableArray]) {
  const meta = Symbol.for("can.meta");
  const byClass = new WeakMap([[Base, Base[meta]]]);
  const held = Object.getOwnPropertyDescriptor(Base, meta);
  if (held && held.get) continue;
  Object.defineProperty(Base, meta, {
    get() { return byClass.get(this); },
    set(own) { byClass.set(this, own); }
  });
}`,
};
