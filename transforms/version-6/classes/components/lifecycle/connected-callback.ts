import {
  accessOf,
  bindingOf,
  code,
  isFunction,
  isInvocation,
  memberName,
  parentOf,
  returnsOf,
  startOf,
  thisOwner,
  type CanClass,
  type ClassMember,
  type Piece,
  type t,
} from "../../../../../src/authoring.ts";
import { bodyOf, method, prependStatement } from "../../code/function-edits.ts";
import { usesArguments } from "../../code/functions.ts";
import type { Draft } from "../../core/draft.ts";
import type { Plan } from "../../core/plan.ts";
import { RESERVED_NAME } from "../../core/reasons.ts";
import type { Rule } from "../../core/rule.ts";
import { lendingOf } from "../../definitions/lending.ts";
import { isClassMethod } from "../../definitions/members.ts";

/** A teardown got the element as an argument, which it no longer does. */
const teardownsWithParameter = (connected: t.Function): t.Function[] =>
  returnsOf(connected).filter(
    (result): result is t.Function & t.Expression => isFunction(result) && result.params.length > 0,
  );

export function inspectConnectedCallback(plan: Plan, component: CanClass, viewModel: CanClass): void {
  const member = viewModel.member("connectedCallback");
  if (!member) return;
  const fn = member.value;
  const isPlain =
    isClassMethod(member) &&
    isFunction(fn) &&
    !usesArguments(fn) &&
    fn.params.every(({ type }) => type === "Identifier");
  const teardowns = isFunction(fn) ? teardownsWithParameter(fn) : [];
  const canBindTeardowns = teardowns.every(
    (teardown) => teardown.params.length === 1 && teardown.params[0]?.type === "Identifier",
  );
  // Anything else is called through the view-model's own class.
  if (!isPlain || !canBindTeardowns) lendingOf(plan, viewModel).borrowed = true;
  if (member.role !== "method") plan.keep(component, RESERVED_NAME, "connectedCallback");
}

/** As an argument, or before a member of the DOM's, a name is not copied by any other edit. */
function staysInPlace(use: t.Node): boolean {
  const access = accessOf(use);
  return access ? memberName(access) !== "viewModel" : isInvocation(parentOf(use));
}

/** `connectedCallback(el)` as `connected()`, in which the element is `this`. */
export function foldedConnected(draft: Draft, member: ClassMember): Piece {
  const { script } = draft;
  const fn = member.value as t.Function;
  const aliases = new Set<string>();
  for (const owner of [fn, ...teardownsWithParameter(fn)]) {
    const [param] = owner.params;
    const binding = bindingOf(param);
    if (!param || !binding) continue;
    if (owner !== fn) {
      const isBare = script.text.slice(startOf(owner), startOf(param)).trim() === "";
      script.replace(param, isBare ? "()" : "");
    }
    const isThis = (use: t.Node): boolean => thisOwner(use) === fn && staysInPlace(use);
    if (binding.writes.length === 0 && binding.references.every(isThis))
      for (const use of binding.references) script.replace(use, "this", { optional: true });
    else aliases.add(binding.name);
  }
  const keyword = fn.params.some((param) => bindingOf(param)?.writes.length) ? "let" : "const";
  const declarations = [...aliases].map((name) => draft.statement(`${keyword} ${name} = this`));
  if (fn.body.type === "BlockStatement")
    for (const declaration of declarations) prependStatement(script, fn.body, declaration);
  return method("connected", fn, code`\v() `, bodyOf(fn, ...declarations));
}

export function borrowedConnected(draft: Draft, { value }: ClassMember, lender: string): Piece[] {
  const call = `${lender}.prototype.connectedCallback.call(this, this)`;
  const takesElement = !isFunction(value) || teardownsWithParameter(value).length > 0;
  if (!takesElement) return [draft.returns(call)];
  return [draft.statement(`const teardown = ${call}`), draft.returns("teardown && (() => teardown(this))")];
}

/** A view-model whose `connectedCallback` is called by hand must go on having one. */
export const connectedCalls: Rule = {
  use(plan, use) {
    if (use.call && use.name === "connectedCallback")
      for (const type of use.all("instance")) lendingOf(plan, type).borrowed = true;
  },
};
