// What lets code that is still on can-define take the new classes for its own.
import type { Part } from "../part.ts";
import { wrapMethod } from "./wrap.ts";

export const sharedMaps: Part = {
  name: "shared-maps",
  kind: "repair",
  about:
    "Code that asks for a DefineMap takes an ObservableObject as one, and neither copies nor refuses it. It can go with the last such code.",
  needs: [wrapMethod],
  source: `
wrapMethod("shared-maps", DefineMap, Symbol.hasInstance, function (inner, [given]) {
  return inner.call(this, given) || (this === DefineMap && given instanceof ObservableObject);
});`,
};

// can-define looks `define.DefineList` up each time that it wraps an array, and extends it for a type such as `[Todo]`.
export const sharedLists: Part = {
  name: "shared-lists",
  kind: "repair",
  about:
    "A DefineMap or a DefineList holds the ObservableArray that it is given, and not a copy. It can go with the last of them.",
  needs: [wrapMethod],
  source: `
wrapMethod("shared-lists", DefineList, Symbol.hasInstance, function (inner, [given]) {
  return inner.call(this, given) || (this === DefineList && given instanceof ObservableArray);
});
wrapMethod("shared-lists", define, "DefineList", function (inner, [items]) {
  return items instanceof ObservableArray ? items : new DefineList(items);
});
define.DefineList.extend = DefineList.extend.bind(DefineList);`,
};

export const listsInCanMaps: Part = {
  name: "lists-in-can-maps",
  kind: "repair",
  about: "A can-map holds the ObservableArray that it is given, and not a copy. It can go with the last can-map.",
  needs: [wrapMethod],
  source: `
wrapMethod("lists-in-can-maps", CanMap.prototype, "__type", function (inner, args) {
  const made = inner.apply(this, args);
  return args[0] instanceof ObservableArray && made && made.constructor === CanMap.List ? args[0] : made;
});`,
};

// Each class overwrites this as it makes its first instance.
export const viewModelClasses: Part = {
  name: "view-model-classes",
  kind: "repair",
  about:
    "A Component calls the class under its viewModel as a function, unless that class looks observable, which it does only once it has an instance. It can go with the last such component.",
  source: `
if (!canReflect.isObservableLike(ObservableObject.prototype)) {
  Object.defineProperty(ObservableObject.prototype, Symbol.for("can.onKeyValue"), { configurable: true, writable: true, value() {} });
}`,
};
