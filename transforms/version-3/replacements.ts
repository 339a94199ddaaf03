import {
  callOf,
  code,
  isCall,
  join,
  packageOf,
  parentOf,
  valuesOf,
  type Call,
  type Piece,
  type t,
} from "../../src/authoring.ts";
import { operand } from "../common/expressions.ts";
import { findings } from "./findings.ts";
import { jQueryAt, localFor, staysOnGlobal, type Package } from "./locals.ts";
import type { NamespaceUse } from "./namespace-uses.ts";

/** Rewrites one use of a name of the `can` object, or reports it. */
export type Replacement = (use: NamespaceUse) => void;

export const reportRemoved: Replacement = ({ script, node, name }) =>
  script.report(node, findings.removedApi, { name: `can.${name}` });

/** An expression for a package in the place of a use: `require("can").Map` stays a `require`, and `window.can` global. */
export function packageAt({ script, root, node }: NamespaceUse, target: Package): string {
  if (staysOnGlobal(script)) return `${script.source(root)}.${target.global}`;
  if (!isCall(root)) return localFor(script, target, node);
  script.file.changes.packages.add(packageOf(target.module));
  return `require(${script.quote(target.module)})`;
}

/** The name became a package, or a member of one. */
export const movedTo =
  (target: Package, member?: string): Replacement =>
  (use) => {
    const { script, node } = use;
    if (staysOnGlobal(script) && !target.global) return reportRemoved(use);
    const text = packageAt(use, target) + (member ? `.${member}` : "");
    if (text === script.source(node)) return;
    // `new require("x")()` would construct `require`.
    script.replace(node, isCall(use.root) && parentOf(node)?.type === "NewExpression" ? `(${text})` : text);
  };

/** CanJS 2.3 copied all of jQuery's functions. */
export const jQueryFunction: Replacement = ({ script, node, name }) =>
  script.replace(node, jQueryAt(script, node) + (name === "$" ? "" : `.${name}`));

export const writtenAs =
  (text: string): Replacement =>
  ({ script, node }) =>
    script.replace(node, text);

/** Rewrites the whole call. Where the name is not called, or `write` has no answer, it is reported. */
export const calledAs =
  (write: (use: NamespaceUse, given: t.Node[], call: Call) => Piece | undefined): Replacement =>
  (use) => {
    const call = callOf(use.node);
    const isPlain = call?.arguments.every(({ type }) => type !== "SpreadElement");
    const piece = call && isPlain ? write(use, call.arguments, call) : undefined;
    if (call && piece) use.script.replace(call, piece);
    else reportRemoved(use);
  };

export const methodCall = (receiver: t.Node, method: string, given: readonly Piece[]): Piece =>
  code`${operand(receiver)}.${method}(${join(given, ", ")})`;

/** `fn.bind(self, …)`. A function expression needs parentheses only where a statement starts. */
export function boundFunction(fn: t.Node, given: readonly Piece[], call: Call): Piece {
  const isBare = fn.type === "FunctionExpression" && !parentOf(call)?.type.match(/^(Expression|Call|Member|Export)/);
  const isArgument = fn.type === "FunctionExpression" && isCall(parentOf(call)) && !callOf(call);
  return isBare || isArgument ? code`${fn}.bind(${join(given, ", ")})` : methodCall(fn, "bind", given);
}

/** Whether an expression is always a map or a list of the project. */
export function isObservable(node: t.Node): boolean {
  const values = valuesOf(node);
  return values.length > 0 && values.every((one) => one.kind === "instance" && /^(map|list)$/.test(one.type.family));
}
