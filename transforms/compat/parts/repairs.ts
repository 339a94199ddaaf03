// Faults of CanJS 6.6.3 itself, which strike where no analysis can tell.
import type { Part } from "../part.ts";
import { wrapMethod } from "./wrap.ts";

const repair = (name: string, about: string, source: string): Part => ({
  name,
  kind: "repair",
  about: `${about} It can go once CanJS mends that.`,
  source,
  needs: [wrapMethod],
});

export const unobservedPrototypes = repair(
  "unobserved-prototypes",
  "A class that is first used inside a view or a getter gets its prototype observed, and later instances then run their getters against the prototype.",
  `
wrapMethod("unobserved-prototypes", ObservationRecorder, "add", function (inner, args) {
  const own = Object.getOwnPropertyDescriptor(args[0], "constructor");
  const isPrototype = own && own.value && own.value.prototype === args[0];
  return isPrototype ? undefined : inner.apply(this, args);
});`,
);

export const releasedLists = repair(
  "released-lists",
  "To undo listenTo(list), CanJS passes the list to concat, which spreads it, and then throws.",
  `
ObservableArray.prototype[Symbol.isConcatSpreadable] = false;
wrapMethod("released-lists", ObservableArray.prototype, "concat", function (inner, args) {
  const lists = [this, ...args].map((one) => (Array.isArray(one) ? Array.from(one) : [one]));
  return new this.constructor([].concat(...lists));
});`,
);

export const itemIdentity = repair(
  "item-identity",
  "A list's schema does not name its items, so a view that gets a new list redraws every row.",
  `
wrapMethod("item-identity", ObservableArray, Symbol.for("can.getSchema"), function (inner, args) {
  const schema = inner.apply(this, args);
  const types = (this.items && canReflect.getSchema(this.items) || {}).values;
  const values = Array.isArray(types) && types.find((one) => typeof one === "function");
  return values ? Object.assign({}, schema, { type: "list", values }) : schema;
});`,
);

export const unobservedElements = repair(
  "unobserved-elements",
  "An element that is made inside a view or a getter makes its bound values their dependencies, so the first edit builds it anew.",
  `
for (const method of ["bindings", "render"]) {
  wrapMethod("unobserved-elements", StacheElement.prototype, method, function (inner, args) {
    return ObservationRecorder.ignore(inner).apply(this, args);
  });
}`,
);
