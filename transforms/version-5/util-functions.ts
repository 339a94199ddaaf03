// The utilities that nothing in CanJS 5 matches. They are short, so the compatibility module holds them.
import type { Part } from "../compat/index.ts";

const utility = (name: string, parameters: string, body: string): Part => ({
  name,
  kind: "helper",
  about: `Does what can-util's ${name} did. It can go with its last caller.`,
  source: `function ${name}(${parameters}) {${body}\n}`,
});

/** can-reflect's `assignDeep` takes one source, shares its nested objects and copies `undefined`. */
export const deepAssign = utility(
  "deepAssign",
  "target, ...sources",
  `
  for (const source of sources) {
    for (const key in source) {
      const value = source[key];
      const own = target[key];
      if (value === undefined || value === target) continue;
      if (Array.isArray(value)) target[key] = deepAssign(Array.isArray(own) ? own : [], value);
      else if (canReflect.isPlainObject(value)) target[key] = deepAssign(canReflect.isPlainObject(own) ? own : {}, value);
      else target[key] = value;
    }
  }
  return target;`,
);

export const defaults = utility(
  "defaults",
  "target, ...sources",
  `
  for (const source of sources) {
    for (const key in source) {
      if (target[key] === undefined) target[key] = source[key];
    }
  }
  return target;`,
);

export const omit = utility(
  "omit",
  "source, omitted",
  `
  const result = {};
  for (const key in source) {
    if (omitted.indexOf(key) < 0) result[key] = source[key];
  }
  return result;`,
);

const returning = (name: string, result: string): Part => utility(name, "value", `\n  return ${result};`);

export const isContainer = returning("isContainer", "/^[fo]/.test(typeof value)");
export const isIterable = returning("isIterable", "value && !!value[Symbol.iterator]");
export const isPromiseLike = returning("isPromiseLike", '!!value && typeof value.then === "function"');
export const last = returning("last", "value && value[value.length - 1]");
export const makeArray = returning(
  "makeArray",
  "canReflect.isListLike(value) ? Array.from(value) : value || value === 0 ? [value] : []",
);
