import {
  assignmentTo,
  code,
  isDiscarded,
  isRepeatable,
  parentOf,
  scriptOf,
  type Call,
  type CanClass,
  type Member,
  type Piece,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { listSet, undefinedItems } from "../../../compat/parts/list-methods.ts";
import { addSecondArgument, operand, receiverOf } from "../code/call-edits.ts";
import { needRepair } from "../core/needed-repairs.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { listUseOf } from "./list-use.ts";

const restOf = (list: t.Node): Piece => (isRepeatable(list) ? code`${list}.length` : "Infinity");

export function spliceToEnd(script: Script, call: Call): void {
  addSecondArgument(script, call, restOf(receiverOf(call)));
}

type Change = t.AssignmentExpression | t.UpdateExpression;

/** The expression that gives a list's `length` a new value. */
export function lengthChange(length: Member): Change | undefined {
  const parent = parentOf(length);
  return parent?.type === "UpdateExpression" ? parent : assignmentTo(length);
}

const givenTo = (change: Change): t.Node | undefined =>
  change.type === "AssignmentExpression" ? change.right : undefined;

/** The length that a change asks for. */
function newLength(length: Member, change: Change): Piece {
  const given = givenTo(change);
  if (change.operator === "=" && given) return given;
  return code`${length} ${change.operator.slice(0, -1)} ${given ? operand(given) : "1"}`;
}

function isEmptying(change: Change): boolean {
  const given = givenTo(change);
  return change.operator === "=" && given?.type === "NumericLiteral" && given.value === 0;
}

/** Whether a change can only make a list shorter. */
function isShortening(script: Script, length: Member, change: Change): boolean {
  const given = givenTo(change);
  const subtracts =
    given?.type === "BinaryExpression" && given.operator === "-" && script.source(given.left) === script.source(length);
  return isEmptying(change) || change.operator.startsWith("-") || (change.operator === "=" && subtracts);
}

function truncate(script: Script, length: Member, change: Change): void {
  const splice = code`${length.object}.splice(${newLength(length, change)}, ${restOf(length.object)})`;
  script.replace(change, isDiscarded(change) ? splice : code`(${splice}, 0)`);
}

function resize(script: Script, length: Member, change: Change): void {
  const given = code`${length.object}, ${script.quote("length")}, ${newLength(length, change)}`;
  script.replace(change, code`${script.imports.use("Reflect", change)}.setKeyValue(${given})`);
}

/**
 * An ObservableArray tells nobody when its length is assigned. What is not certain to be a list gets a form that suits
 * anything with a `length`. Returns whether the change could be rewritten.
 */
export function rewriteLengthChange(
  plan: Plan,
  types: readonly CanClass[],
  length: Member,
  change: Change,
  isList = false,
): boolean {
  const script = scriptOf(length);
  const canRepeat = change.operator === "=" || isRepeatable(length.object);
  if (!isEmptying(change) && !(isDiscarded(change) && canRepeat)) return false;
  const shortens = isList ? isShortening(script, length, change) : isEmptying(change);
  plan.rewrite(change, types, () => (shortens ? truncate : resize)(script, length, change), { suitsLegacy: true });
  if (shortens) return true;
  needRepair(plan, listSet, change, types);
  needRepair(plan, undefinedItems, change, types, { isShown: false });
  return true;
}

export const listLength: Rule = {
  use(plan, use) {
    const change = use.name === "length" && use.access ? lengthChange(use.access) : undefined;
    const list = change && listUseOf(plan, use);
    if (!list || !use.access) return;
    if (!rewriteLengthChange(plan, list.types, use.access, change, list.isList) && list.isList)
      list.keep("assignment to .length");
  },
};
