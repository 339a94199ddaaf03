import {
  assignmentTo,
  constantString,
  isDiscarded,
  isRepeatable,
  parentOf,
  valuesOf,
  type Call,
  type Member,
  type t,
} from "../../../../src/authoring.ts";
import * as write from "../write/list-calls.ts";
import { isListValue, looksLikeIndex } from "./list-props.ts";
import type { ListUse } from "./list-use.ts";

/** Nested data may be a list, a map or a native Map, so the new code must suit each of them. */
function inspectDoubtfulIndex(list: ListUse, call: Call, name: string): void {
  const { script, node } = list.use;
  const [index, value] = call.arguments as [t.Node, t.Node | undefined];
  // An ObservableArray's get() fails on 0 alone.
  const isOtherNumber = index.type === "NumericLiteral" && index.value !== 0;
  if (!looksLikeIndex(index) || call.type !== "CallExpression") return;
  if (name === "get" && !value && !isOtherNumber)
    list.rewrite(call, () => write.reflected(script, call, "getKeyValue"));
  if (name === "set" && value && isDiscarded(call)) list.rewrite(call, () => write.setItem(script, call, node, index));
}

/** Plans a call of `get`, `set` or `item` on a DefineList. */
export function inspectIndexCall(list: ListUse, call: Call, name: string): void {
  const { script } = list.use;
  const [index, value] = call.arguments;
  const isIndex = index !== undefined && constantString(index) === undefined && index.type !== "ObjectExpression";
  if (!isIndex) return name === "item" && list.isList ? list.keep(".item()") : undefined;
  if (!list.isList) return inspectDoubtfulIndex(list, call, name);
  // A DefineList did not notice brackets.
  if (name !== "set" && !value) list.modernize(call, () => write.indexRead(script, call));
  else if (name !== "get" && value) list.rewrite(call, () => write.indexWrite(script, call));
}

/** An ObservableArray's `assign` and `assignDeep` treat an array as a map, so the page gets the plain items. */
export function inspectItemMerge(list: ListUse, call: Call, name: string): void {
  const [data, replaces] = call.arguments;
  const isArray = data !== undefined && valuesOf(data).some(isListValue);
  if (!list.isList || !isArray) return;
  const { script } = list.use;
  if (replaces) list.keep(`.${name}() with two arguments`);
  else list.rewrite(call, () => write.reflected(script, call, name === "assignDeep" ? "assignDeepList" : "assignList"));
}

/** An ObservableArray tells nobody when its length is assigned. */
export function inspectLengthChange(list: ListUse, length: Member): void {
  const { script, node } = list.use;
  const parent = parentOf(length);
  const change = parent?.type === "UpdateExpression" ? parent : assignmentTo(length);
  if (!change) return;
  const given = change.type === "AssignmentExpression" ? change.right : undefined;
  const empties = change.operator === "=" && given !== undefined && script.source(given) === "0";
  if (!list.isList && !empties) return;
  const shortens = (change.operator === "--" || change.operator === "-=") && isRepeatable(node);
  const isPossible = isDiscarded(change) ? change.operator === "=" || shortens : empties;
  if (isPossible) list.rewrite(change, () => write.truncate(script, length, change));
  else list.keep("assignment to .length");
}
