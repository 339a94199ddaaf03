// The ways in which one use of can-util is written anew. `util-table.ts` says which applies where.
import {
  accessOf,
  callOf,
  code,
  isRepeatable,
  join,
  parentOf,
  scriptOf,
  type Call,
  type Piece,
  type Script,
  type t,
} from "../../src/authoring.ts";
import { callWithThis, operand, standsAlone } from "../common/expressions.ts";
import { redirect, release, replaceReference } from "../common/references.ts";

/** Looks at a reference to a utility. Returns the edit to make, or undefined if this use cannot be rewritten. */
export type Rewrite = (reference: t.Node) => (() => void) | undefined;

/** The successor has it under the same name. */
export const same: Rewrite = () => () => {};

/** An export of `"can"` does the same. */
export const exported =
  (dottedName: string): Rewrite =>
  (reference) =>
  () =>
    redirect(reference, dottedName);

export const global =
  (name: string): Rewrite =>
  (reference) =>
  () =>
    replaceReference(reference, name);

/** Another module's main export does the same. */
export const module =
  (specifier: string, wish: string): Rewrite =>
  (reference) => {
    const script = scriptOf(reference);
    if (script.module.format === "global") return undefined;
    return () => replaceReference(reference, script.imports.module(specifier, wish, reference) ?? wish);
  };

/** Rewrites only the calls whose arguments pass a test. */
export const where =
  (test: (given: t.Node[]) => boolean, rewrite: Rewrite): Rewrite =>
  (reference) =>
    test((callOf(reference) ?? callWithThis(reference))?.arguments ?? []) ? rewrite(reference) : undefined;

export const either =
  (first: Rewrite, second: Rewrite): Rewrite =>
  (reference) =>
    first(reference) ?? second(reference);

const hasSpread = (call: Call): boolean => call.arguments.some(({ type }) => type === "SpreadElement");

export type Formula = (value: Piece, script: Script, at: t.Node) => Piece;

/** A call with one argument becomes an expression, which may name that argument more than once. */
export const expression =
  (write: Formula): Rewrite =>
  (reference) => {
    const call = callOf(reference);
    const [value] = call?.arguments ?? [];
    if (!call || !value || call.arguments.length > 1 || !isRepeatable(value)) return undefined;
    return () => {
      const piece = write(value, scriptOf(call), call);
      scriptOf(call).replace(call, standsAlone(call) ? piece : code`(${piece})`);
      release(reference);
    };
  };

/** A test becomes `left === right`, and its negation `left !== right`. */
export const comparison =
  (left: (value: t.Node) => Piece, right: (script: Script) => string): Rewrite =>
  (reference) => {
    const call = callOf(reference);
    const [value] = call?.arguments ?? [];
    if (!call || !value || call.arguments.length > 1 || hasSpread(call)) return undefined;
    const script = scriptOf(call);
    const parent = parentOf(call);
    const whole = parent?.type === "UnaryExpression" && parent.operator === "!" ? parent : call;
    const isSafe = standsAlone(whole) || /^(Logical|Conditional)Expression$/.test(parentOf(whole)?.type ?? "");
    return () => {
      const piece = code`${left(value)} ${whole === call ? "===" : "!=="} ${right(script)}`;
      script.replace(whole, isSafe ? piece : code`(${piece})`);
      release(reference);
    };
  };

/** A test becomes the opposite of one that `"can"` exports. */
export const negation =
  (dottedName: string): Rewrite =>
  (reference) => {
    const call = callOf(reference);
    if (!call || accessOf(call)) return undefined;
    return () => {
      redirect(reference, dottedName);
      scriptOf(call).before(call, "!");
    };
  };

type WriteCall = (given: t.Node[], reference: t.Node, script: Script) => [callee: Piece, ...given: Piece[]];

const rewriteCall =
  (find: (reference: t.Node) => Call | undefined) =>
  (write: WriteCall): Rewrite =>
  (reference) => {
    const call = find(reference);
    if (!call || call.arguments.length === 0 || hasSpread(call)) return undefined;
    return () => {
      const script = scriptOf(call);
      const [callee, ...given] = write(call.arguments, reference, script);
      const isSameList = given.length === call.arguments.length && given.every((one, at) => one === call.arguments[at]);
      if (isSameList) script.replace(call.callee, callee);
      else script.replace(call, code`${callee}(${join(given, ", ")})`);
      release(reference);
    };
  };

/** `f(…)` becomes another call. */
export const call = rewriteCall(callOf);

/** `f.call(element, …)` becomes another call. The element is the first of the arguments given to `write`. */
export const onElement = rewriteCall(callWithThis);

/** `f.call(element, …)` → `f(element, …)` */
export const elementFirst = onElement((given, reference) => [reference, ...given]);

/** `f.call(element, …)` → `element.method(…)` */
export const elementMethod = (method: string): Rewrite =>
  onElement(([element, ...rest]) => [code`${operand(element as t.Node)}.${method}`, ...rest]);
