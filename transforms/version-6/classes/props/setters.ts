import {
  bindingOf,
  callOf,
  code,
  enclosingFunction,
  endOf,
  isDiscarded,
  isFunction,
  memberValue,
  parentOf,
  returnsOf,
  startOf,
  type CanClass,
  type FindingKind,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { functionOf, isLastToRun, lastStatement, returnStatements, usesArguments } from "../code/functions.ts";
import type { Draft } from "../core/draft.ts";
import { withConversion } from "./conversions.ts";
import type { Prop } from "./prop.ts";
import { needsSetter } from "./types.ts";

export const ASYNC_SETTER: FindingKind = {
  id: "async-setter",
  message: "{class} is kept: the setter of {name} resolves later, and CanJS 6 setters cannot. Use a value() resolver.",
};

export interface Setter {
  member: t.ObjectMember;
  /** Undefined if it is not written in place. */
  fn: t.Function | undefined;
  /** The calls of `resolve` that become `return`. */
  resolves: t.Node[];
  /** Its one `resolve` always runs, so it needs no second parameter to refuse a value. */
  alwaysResolves: boolean;
}

/** The parameter in which a legacy setter got the current value. */
export const currentIndexIn = ({ api }: CanClass): number => (api === "can-map" ? 3 : 2);

/** Undefined if the setter resolves in a way that `return` cannot express. */
export function readSetter(member: t.ObjectMember, currentIndex: number): Setter | undefined {
  const node = memberValue(member);
  const fn = functionOf(node);
  const plain = { member, fn: isFunction(node) ? node : undefined, resolves: [], alwaysResolves: false };
  if (!fn || fn.params.length < 2) return plain;
  const uses = fn.params.slice(1, currentIndex).map((param) => bindingOf(param)?.references);
  if (
    usesArguments(fn) ||
    fn.async ||
    uses.includes(undefined) ||
    uses.slice(1).some((references) => references?.length)
  )
    return undefined;
  const calls = (uses[0] ?? []).map(callOf);
  if (fn !== node) return calls.length === 0 && fn.params.length <= currentIndex ? plain : undefined;
  const isFinal = (call: t.Node | undefined): call is t.CallExpression =>
    call?.type === "CallExpression" &&
    call.arguments.length === 1 &&
    enclosingFunction(call) === fn &&
    (isDiscarded(call) ? isLastToRun(parentOf(call) as t.Node) : returnsOf(fn).includes(call));
  if (!calls.every(isFinal)) return undefined;
  const [only] = calls;
  const isUnconditional =
    only === fn.body ||
    (parentOf(only) === lastStatement(fn) && returnStatements(fn).every(({ argument }) => argument === only));
  return {
    ...plain,
    resolves: calls,
    alwaysResolves: calls.length === 1 && isUnconditional && fn.params.length <= currentIndex,
  };
}

/** `resolve(x)` becomes `return x`, and `current` moves up to its new place. */
function dropResolve(
  { script }: Draft,
  { resolves, alwaysResolves }: Setter,
  fn: t.Function,
  currentIndex: number,
): void {
  const [value, resolve] = fn.params as t.Node[];
  const current = fn.params[currentIndex];
  for (const call of resolves as t.CallExpression[]) {
    const result = call.arguments[0] as t.Node;
    if (isDiscarded(call)) script.replace(parentOf(call) as t.Node, code`return ${result}${script.style.semi}`);
    else script.replace(call, result);
  }
  if (!value || !resolve) return;
  const rest = { start: startOf(resolve), end: endOf(fn.params.at(-1) as t.Node) };
  if (alwaysResolves) script.replace({ start: endOf(value), end: rest.end }, "");
  else if (current) script.replace(rest, current);
  // With a second parameter, returning nothing leaves the value alone.
  else if (resolves.length > 0 || fn.params.length > 2)
    script.replace(rest, /\bcurrent\b/.test(script.source(fn)) ? script.freshName("currentValue") : "current");
}

/** The prop's own setter, changed for CanJS 6. */
export function ownSetter(draft: Draft, prop: Prop, setter: Setter): Piece {
  const { fn, member } = setter;
  if (!fn) return member;
  dropResolve(draft, setter, fn, currentIndexIn(prop.member.type));
  return needsSetter(prop.type) ? withConversion(draft, prop, member, fn) : member;
}
