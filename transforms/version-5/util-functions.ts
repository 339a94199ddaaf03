// The utilities that nothing in CanJS 5 matches, and that are short enough to stand in the file that uses them.
import { block, code, type Piece, type Script, type t } from "../../src/authoring.ts";
import type { Formula } from "./util-rewrites.ts";

/** Writes the declaration of a function under the name that the import had. */
export type LocalFunction = (name: string, script: Script, at: t.Node) => Piece;

const overSources = (name: string, statements: Piece[], semi: string): Piece =>
  code`function ${name}(target, ...sources) ${block([
    code`for (const source of sources) ${block([code`for (const key in source) ${block(statements)}`])}`,
    `return target${semi}`,
  ])}`;

/** can-reflect's `assignDeep` takes one source, shares its nested objects and copies `undefined`. */
export const deepAssign: LocalFunction = (name, script, at) => {
  const { semi } = script.style;
  const isPlain = `${script.imports.use("Reflect", at)}.isPlainObject`;
  const statements = [
    `const value = source[key]${semi}`,
    `const own = target[key]${semi}`,
    `if (value === undefined || value === target) continue${semi}`,
    `if (Array.isArray(value)) target[key] = ${name}(Array.isArray(own) ? own : [], value)${semi}`,
    `else if (${isPlain}(value)) target[key] = ${name}(${isPlain}(own) ? own : {}, value)${semi}`,
    `else target[key] = value${semi}`,
  ];
  return overSources(name, statements, semi);
};

export const defaults: LocalFunction = (name, { style: { semi } }) =>
  overSources(name, [`if (target[key] === undefined) target[key] = source[key]${semi}`], semi);

export const omit: LocalFunction = (name, { style: { semi } }) =>
  code`function ${name}(source, omitted) ${block([
    `const result = {}${semi}`,
    code`for (const key in source) ${block([`if (omitted.indexOf(key) < 0) result[key] = source[key]${semi}`])}`,
    `return result${semi}`,
  ])}`;

export const returning =
  (formula: Formula): LocalFunction =>
  (name, script, at) =>
    code`function ${name}(value) ${block([code`return ${formula("value", script, at)}${script.style.semi}`])}`;
