import {
  assignmentTo,
  constantString,
  isDiscarded,
  isRepeatable,
  memberName,
  parentOf,
  type Call,
  type Member,
  type t,
} from "../../../../src/authoring.ts";
import * as write from "../write/list-calls.ts";
import type { ListUse } from "./list-use.ts";

function looksLikeIndex(node: t.Node): boolean {
  if (node.type === "BinaryExpression") return node.operator !== "+" || looksLikeIndex(node.right);
  const name = node.type === "Identifier" ? node.name : memberName(node);
  return node.type === "NumericLiteral" || /^([ijn]|idx|index|pos|position|\w+(Index|Idx))$/.test(name ?? "");
}

/** Nested data may be a list, a map or a native Map, and can-reflect reaches into each of them. */
function inspectDoubtfulIndex(list: ListUse, call: Call, name: string): void {
  const { script } = list.use;
  const [index, value] = call.arguments as [t.Node, t.Node | undefined];
  // An ObservableArray's get() fails on 0 alone.
  const isOtherNumber = index.type === "NumericLiteral" && index.value !== 0;
  if (!looksLikeIndex(index) || call.type !== "CallExpression") return;
  if (name === "get" && !value && !isOtherNumber)
    list.rewrite(call, () => write.reflected(script, call, "getKeyValue"));
  if (name === "set" && value && isDiscarded(call))
    list.rewrite(call, () => write.reflected(script, call, "setKeyValue"));
}

/** Plans a call of `get`, `set` or `item` on a DefineList. */
export function inspectIndexCall(list: ListUse, call: Call, name: string): void {
  const { script, node } = list.use;
  const [index, value] = call.arguments;
  const isIndex = index !== undefined && constantString(index) === undefined && index.type !== "ObjectExpression";
  if (!isIndex) return name === "item" && list.isList ? list.keep(".item()") : undefined;
  if (!list.isList) return inspectDoubtfulIndex(list, call, name);
  // A DefineList did not notice brackets.
  if (name !== "set" && !value) list.modernize(call, () => write.indexRead(script, call));
  else if (name === "get" || !value) return;
  else if (isDiscarded(call) || isRepeatable(node)) list.modernize(call, () => write.indexWrite(script, call));
  else list.keep(`.${name}()`);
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
