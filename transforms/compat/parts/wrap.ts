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

/** A repair of one of CanJS 6's faults. */
export const repairOfFault = (name: string, about: string, source: string, needs: readonly Part[] = []): Part => ({
  name,
  kind: "repair",
  about: `${about} It can go once CanJS mends that.`,
  source,
  needs: [wrapMethod, ...needs],
});

/** A repair that brings back what the legacy classes did, and the new ones are not meant to. */
export const legacyBehaviour = (name: string, about: string, source: string, needs: readonly Part[] = []): Part => ({
  ...repairOfFault(name, about, source, needs),
  about: `${about} It can go once no code counts on that.`,
});
