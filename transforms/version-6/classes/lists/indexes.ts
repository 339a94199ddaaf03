import {
  bindingOf,
  code,
  constantString,
  isCall,
  isDiscarded,
  isFunction,
  memberName,
  parentOf,
  valuesOf,
  type Call,
  type CanClass,
  type Piece,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { useRepair, type Part } from "../../../compat/index.ts";
import { listDelete, listGet, listItem, listSet, undefinedItems } from "../../../compat/parts/list-methods.ts";
import { addSecondArgument, calleeOf, reflected, rename, replaceCall } from "../code/call-edits.ts";
import { needRepair } from "../core/needed-repairs.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { onListCall, type ListUse } from "./list-use.ts";
import { isListValue, isObjectLiteral, looksLikeIndex } from "./recognition.ts";

function indexRead(script: Script, call: Call): void {
  replaceCall(script, call, code`${calleeOf(call).optional ? "?." : ""}[${call.arguments[0] as t.Node}]`);
}

/** Whether an index is one that a list has given, so that setting it does not make the list grow. */
function isInRange(index: t.Node): boolean {
  const declared = parentOf(bindingOf(index)?.identifier);
  const origin = declared?.type === "VariableDeclarator" ? declared.init : index;
  if (isCall(origin)) return /^(indexOf|lastIndexOf|findIndex)$/.test(memberName(origin.callee) ?? "");
  const loop =
    isFunction(declared) && bindingOf(declared.params[1]) === bindingOf(index) ? parentOf(declared) : undefined;
  return isCall(loop) ? memberName(loop.callee) === "forEach" : index.type === "NumericLiteral" && index.value === 0;
}

/** Sets a key of what may be a list. `list[i] = x` would hand the page `x` itself, not the observable made of it. */
export function setItem(script: Script, call: Call, target: Piece, key: Piece): void {
  useRepair(listSet, call, { isShown: true });
  script.replace(call, code`${target}.set(${key}, ${call.arguments[1] as t.Node})`);
}

/** Whether `splice` can do the work of `.set(index, value)`. */
const canSplice = (call: Call): boolean => isDiscarded(call) && isInRange(call.arguments[0] as t.Node);

/** `.set(index, value)` and its like on a list. */
export function indexWrite(script: Script, call: Call): void {
  if (!canSplice(call)) return setItem(script, call, calleeOf(call).object, call.arguments[0] as t.Node);
  rename(script, call, "splice");
  addSecondArgument(script, call, "1");
}

const mayBeZero = (key: t.Node): boolean =>
  key.type === "NumericLiteral" ? key.value === 0 : constantString(key) === undefined;

const isPropName = (key: t.Node): boolean => !/^(\d+|length)$/.test(constantString(key) ?? "0");

/** Notes that a call of `get`, `set` or `item` stays as it is, so that a list must answer it as it did. */
export function needIndexCall(plan: Plan, call: Call, types: readonly CanClass[], isLikelyList: boolean): void {
  const [index, value] = call.arguments;
  if (!index || isPropName(index) || valuesOf(index).some(isObjectLiteral)) return;
  const name = memberName(call.callee);
  const need = (part: Part): void =>
    needRepair(plan, part, call, types, { isShown: isLikelyList && looksLikeIndex(index) });
  if (name === "item") need(listItem);
  // An ObservableArray's get() fails on 0 alone.
  else if (name === "get" && !value && mayBeZero(index)) need(listGet);
  else if (name === "set" && value) need(listSet);
  if (name !== "get" && value && looksLikeIndex(index) && !isInRange(index))
    needRepair(plan, undefinedItems, call, types, { isShown: false });
}

/** Plans a call of `get`, `set` or `item` on a DefineList, or on nested data that may be one. */
function inspectIndexCall(list: ListUse, call: Call, name: string): void {
  const { plan, use, types } = list;
  const { script } = use;
  const [index, value] = call.arguments;
  const isIndex = index !== undefined && !isPropName(index) && index.type !== "ObjectExpression";
  if (!isIndex) return name === "item" && list.isList ? needRepair(plan, listItem, call, types) : undefined;
  const canRewrite = list.isList && script.canEdit(call) && constantString(index) === undefined;
  // A DefineList did not notice brackets.
  if (canRewrite && name !== "set" && !value) list.modernize(call, () => indexRead(script, call));
  else if (canRewrite && name !== "get" && value && canSplice(call)) list.rewrite(call, () => indexWrite(script, call));
  else if (list.isList && name === "set" && value && !looksLikeIndex(index)) needRepair(plan, listSet, call, types);
  else needIndexCall(plan, call, types, true);
}

/** To update a list with an object deleted its items by their keys, and left the props that its class declares. */
function inspectUpdate(list: ListUse, call: Call): void {
  if (!list.isList || !valuesOf(call.arguments[0] ?? call).some(isObjectLiteral)) return;
  const hasProps = ({ members }: CanClass): boolean =>
    members.all.some(({ role, name }) => role === "prop" && name !== "#");
  if (list.named.some(({ lineage }) => lineage.some(hasProps))) list.keep(".update() with an object");
  else needRepair(list.plan, listDelete, call, list.types);
}

/** An ObservableArray's `assign` and `assignDeep` treat an array as a map, so the page gets the plain items. */
function inspectItemMerge(list: ListUse, call: Call, name: string): void {
  const [data, replaces] = call.arguments;
  const isArray = data !== undefined && valuesOf(data).some(isListValue);
  if (!list.isList || !isArray) return;
  const { script } = list.use;
  if (replaces) list.keep(`.${name}() with two arguments`);
  else list.rewrite(call, () => reflected(script, call, name === "assignDeep" ? "assignDeepList" : "assignList"));
}

export const listIndexes: Rule = {
  use: onListCall(["get", "set", "item", "assign", "assignDeep", "update", "updateDeep"], (list, call, name) => {
    const merges = name.startsWith("assign") || (name === "set" && call.arguments.length === 1);
    if (merges) inspectItemMerge(list, call, name);
    else if (name.startsWith("update")) inspectUpdate(list, call);
    else if (!list.isCanList) inspectIndexCall(list, call, name);
  }),
};
