// What can-map and can-list did up to CanJS 3, and stopped doing in their releases for CanJS 4 to 6.
import type { Part } from "../../part.ts";
import { wrapMethod } from "../wrap.ts";

const repair = (name: string, about: string, source: string): Part => ({
  name,
  kind: "repair",
  about: `${about} It can go with the last can-map.`,
  source,
  needs: [wrapMethod],
});

export const frozenData = repair(
  "frozen-data",
  "A can-map marks the object that it is made from, and now throws if that is frozen.",
  `
wrapMethod("frozen-data", CanMap.prototype, "setup", function (inner, [data, ...rest]) {
  const isFrozen = canReflect.isPlainObject(data) && !Object.isExtensible(data);
  return inner.call(this, isFrozen ? Object.assign({}, data) : data, ...rest);
});`,
);

/** Not a repair: stache would find an `each` on a map's prototype before its own helper of that name. */
export const eachOf: Part = {
  name: "eachOf",
  kind: "helper",
  about: "Calls each() on what still has it, such as a jQuery object, and does what it did for a map or a list.",
  source: `
function eachOf(receiver, callback, context = undefined) {
  if (typeof receiver.each === "function") return receiver.each(callback, context);
  if (Array.isArray(receiver)) canReflect.eachIndex(receiver, callback, context);
  else receiver.forEach(callback, context);
  return receiver;
}`,
};

export const mapKeys = repair(
  "map-keys",
  "A can-map's keys were those that had been given a value. The define plugin now adds unset ones, and hides those that are not serialized.",
  `
// The plugin is loaded first, so that it cannot undo this.
if (canMapDefine) {
  CanMap.prototype[Symbol.for("can.getOwnEnumerableKeys")] = function () {
    if (!this.__inSetup) ObservationRecorder.add(this, "__keys");
    return Object.keys(this._data);
  };
}
wrapMethod("map-keys", CanMap.prototype, "___set", function (inner, args) {
  const [name, given] = args;
  if (given !== undefined || name in this._data || this._computedAttrs[name]) inner.apply(this, args);
});`,
);

export const ownComputes = repair(
  "own-computes",
  "Each instance got its own copy of a compute in a can-map's definition, with itself as this.",
  `
wrapMethod("own-computes", CanMap.prototype, "_setupComputedProperties", function (inner, args) {
  inner.apply(this, args);
  for (const name of this.constructor._computedPropertyNames) {
    if (this[name].clone) this._computedAttrs[name].compute = this[name].clone(this);
  }
});`,
);

export const nestedComputes = repair(
  "nested-computes",
  "A can-map's compute for a path now sets the last key of the path on the map itself.",
  `
wrapMethod("nested-computes", CanMap.prototype, "compute", function (inner, [path]) {
  if (String(path).indexOf(".") < 0) return inner.call(this, path);
  return compute((...given) => (given.length > 0 ? void this.attr(path, given[0]) : this.attr(path)));
});`,
);
