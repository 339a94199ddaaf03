import {
  bindingOf,
  classesOf,
  code,
  isCall,
  isMember,
  memberName,
  memoize,
  parentOf,
  startOf,
  statementOf,
  type CanClass,
  type FindingKind,
  type Script,
  type t,
} from "../../../../../src/authoring.ts";
import { classFacts } from "../../core/class-facts.ts";
import type { Draft } from "../../core/draft.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { isUnknown, type Use } from "../../core/uses.ts";

export const ELEMENT_REUSE: FindingKind = {
  id: "element-reuse",
  message:
    "{class} is kept: it is put back after removal, when a StacheElement would start anew. Create a new one each time.",
};

/** Whether code moves an element within the page. */
const movesOf = classFacts(() => ({ isMoved: false }));

const INSERTS =
  /^(appendChild|insertBefore|replaceChild|append|prepend|after|before|replaceWith|insertAdjacentElement)$/;

/** Where each script takes an element of a component out of the page. */
const removals = memoize<Script, Map<CanClass, number>>(() => new Map());

const insertions = memoize<Script, Map<CanClass, number>>(() => new Map());

/** The value that the statement just before gives a variable. */
function justAssigned(node: t.Node): t.Node | undefined {
  const statement = statementOf(node);
  const block = parentOf(statement);
  const siblings: readonly t.Node[] = block?.type === "BlockStatement" || block?.type === "Program" ? block.body : [];
  const previous = siblings[siblings.indexOf(statement) - 1];
  const assignment = previous?.type === "ExpressionStatement" ? previous.expression : undefined;
  const isTarget = assignment?.type === "AssignmentExpression" && assignment.operator === "=";
  return isTarget && bindingOf(node) && bindingOf(assignment.left) === bindingOf(node) ? assignment.right : undefined;
}

/** Whether an element is new, so that inserting it once is not a move. */
function isNew(node: t.Node): boolean {
  const declarator = parentOf(bindingOf(node)?.identifier);
  const origin =
    justAssigned(node) ?? (declarator?.type === "VariableDeclarator" ? declarator.init : undefined) ?? node;
  return isCall(origin)
    ? memberName(origin.callee) === "createElement" || (isUnknown(origin.callee) && !isMember(origin.callee))
    : memberName(origin) === "element" && isMember(origin) && classesOf(origin.object, "instance").length > 0;
}

function inspectPlacement(plan: Plan, { script, node, name, call }: Use, component: CanClass): void {
  const parent = parentOf(node);
  const taker = isCall(parent) && parent.callee !== node ? (memberName(parent.callee) ?? "") : "";
  const isFirstArgument = isCall(parent) && parent.arguments[taker === "insertAdjacentElement" ? 1 : 0] === node;
  const at = startOf(node);
  if ((name === "remove" && call) || taker === "removeChild")
    removals(script).set(component, Math.min(at, removals(script).get(component) ?? at));
  else if (INSERTS.test(taker) && isFirstArgument) {
    movesOf(plan, component).isMoved ||= !isNew(node) || insertions(script).has(component);
    insertions(script).set(component, Math.max(at, insertions(script).get(component) ?? at));
  }
  const isPutBack = (removals(script).get(component) ?? Infinity) < (insertions(script).get(component) ?? 0);
  if (isPutBack && movesOf(plan, component).isMoved) plan.keep(component, ELEMENT_REUSE);
}

export function writeMoveGuard(draft: Draft): void {
  if (!movesOf(draft.plan, draft.type).isMoved) return;
  draft.addMember(
    code`// A move is not a removal. The element is still torn down once it has left the page.\ndisconnectedCallback\v() {}`,
  );
}

export const moves: Rule = {
  findings: [ELEMENT_REUSE],
  use(plan, use) {
    for (const component of use.legacy("element")) inspectPlacement(plan, use, component);
  },
};
