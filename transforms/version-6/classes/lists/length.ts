import {
  assignmentTo,
  code,
  isDiscarded,
  isRepeatable,
  parentOf,
  type Call,
  type Member,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { addSecondArgument, operand, receiverOf } from "../code/call-edits.ts";
import type { Rule } from "../core/rule.ts";
import { listUseOf, type ListUse } from "./list-use.ts";

const restOf = (script: Script, list: t.Node): string =>
  isRepeatable(list) ? `${script.source(list)}.length` : "Infinity";

export function spliceToEnd(script: Script, call: Call): void {
  addSecondArgument(script, call, restOf(script, receiverOf(call)));
}

export function truncate(script: Script, length: Member, change: t.AssignmentExpression | t.UpdateExpression): void {
  const given = change.type === "AssignmentExpression" ? change.right : undefined;
  const rest = restOf(script, length.object);
  const start = change.operator === "=" && given ? given : code`${rest} - ${given ? operand(given) : "1"}`;
  const splice = code`${length.object}.splice(${start}, ${rest})`;
  script.replace(change, isDiscarded(change) ? splice : code`(${splice}, 0)`);
}

/** An ObservableArray tells nobody when its length is assigned. */
function inspectLengthChange(list: ListUse, length: Member): void {
  const { script, node } = list.use;
  const parent = parentOf(length);
  const change = parent?.type === "UpdateExpression" ? parent : assignmentTo(length);
  if (!change) return;
  const given = change.type === "AssignmentExpression" ? change.right : undefined;
  const empties = change.operator === "=" && given !== undefined && script.source(given) === "0";
  if (!list.isList && !empties) return;
  const shortens = (change.operator === "--" || change.operator === "-=") && isRepeatable(node);
  const isPossible = isDiscarded(change) ? change.operator === "=" || shortens : empties;
  if (isPossible) list.rewrite(change, () => truncate(script, length, change));
  else list.keep("assignment to .length");
}

export const listLength: Rule = {
  use(plan, use) {
    const list = use.name === "length" ? listUseOf(plan, use) : undefined;
    if (list && use.access) inspectLengthChange(list, use.access);
  },
};
