import type { Part } from "../part.ts";

/** For repairs: `wrapMethod("its-name", owner, key, function (inner, args) {…})`. */
export const wrapMethod: Part = {
  name: "wrapMethod",
  kind: "internal",
  about: "Puts a repair around one of CanJS's functions: once, however many copies of this code are loaded.",
  source: `
function wrapMethod(repair, owner, key, around) {
  const mark = Symbol.for("can-compat " + repair + " " + String(key));
  if (Object.prototype.hasOwnProperty.call(owner, mark)) return;
  const inner = owner[key];
  const value = function (...args) {
    return around.call(this, inner, args);
  };
  Object.defineProperty(owner, mark, { value: true });
  Object.defineProperty(owner, key, { configurable: true, writable: true, value });
}`,
};
