import {
  isPrimitive,
  itemValues,
  valuesOf,
  type Call,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { hasCompatModule } from "../../../compat/index.ts";
import { promisedItems, replaceMethod } from "../../../compat/parts/list-methods.ts";
import { rename, replaceCall } from "../code/call-edits.ts";
import { needRepair } from "../core/needed-repairs.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { onListCall, type ListUse } from "./list-use.ts";
import { isListValue } from "./recognition.ts";

/**
 * Whether no item of a list can be among those that a value holds. An equal primitive would only keep its row, which is
 * not worth a repair that must be declared in place.
 */
function isAllNew(data: t.Node, script: Script): boolean {
  const isNew = (item: t.Node | null): boolean =>
    item !== null && (item.type === "ObjectExpression" || (isPrimitive(item) && !hasCompatModule(script)));
  return data.type === "ArrayExpression" && data.elements.every(isNew);
}

/** Whether the items may be told apart by an identity, so that a new object can stand for an old one. */
const mayHaveIdentity = ({ use }: ListUse): boolean =>
  use.values.flatMap(itemValues).some(({ kind }) => kind === "instance");

/** A can-list waited for a promise, which is anything that the code does not show to be a list. */
export function needReplace(plan: Plan, call: Call, types: readonly CanClass[], canBeCanList: boolean): void {
  const values = call.arguments[0] ? valuesOf(call.arguments[0]) : [];
  const mayBePromise = values.some((value) => !isListValue(value) && value.kind !== "deep");
  needRepair(plan, canBeCanList && mayBePromise ? promisedItems : replaceMethod, call, types);
}

/** `update` redraws every row, where `replace` left the items that are among the new ones. */
function inspectReplace(list: ListUse, call: Call): void {
  const { script } = list.use;
  const [data, second] = call.arguments;
  if (second || (!data && !list.isList)) return;
  const isEmptied = data?.type === "ArrayExpression" && data.elements.length === 0;
  if (!data) list.rewrite(call, () => replaceCall(script, call, ".update([])"));
  else if (script.canEdit(call) && (isEmptied || (isAllNew(data, script) && !mayHaveIdentity(list))))
    list.rewrite(call, () => rename(script, call, "update"));
  else needReplace(list.plan, call, list.types, list.isCanList);
}

export const listReplace: Rule = { use: onListCall(["replace"], inspectReplace) };
