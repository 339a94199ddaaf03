import {
  code,
  constantString,
  isDiscarded,
  valuesOf,
  type Call,
  type Piece,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import * as helpers from "../../../compat/parts/list-helpers.ts";
import { addSecondArgument, calleeOf, reflected, rename, replaceCall } from "../code/call-edits.ts";
import type { Rule } from "../core/rule.ts";
import { onListCall, type ListUse } from "./list-use.ts";
import { isListValue, looksLikeIndex } from "./recognition.ts";

function indexRead(script: Script, call: Call): void {
  replaceCall(script, call, code`${calleeOf(call).optional ? "?." : ""}[${call.arguments[0] as t.Node}]`);
}

/** Sets a key of what may be a list. `list[i] = x` would hand the page `x` itself, not the observable made of it. */
export function setItem(script: Script, call: Call, target: Piece, key: Piece): void {
  const helper = useHelper(helpers.setItem, call);
  script.replace(call, code`${helper}(${target}, ${key}, ${call.arguments[1] as t.Node})`);
}

/** `.set(index, value)` and its like on a list. */
export function indexWrite(script: Script, call: Call): void {
  const index = call.arguments[0] as t.Node;
  const callee = calleeOf(call);
  if (!isDiscarded(call) || !looksLikeIndex(index)) return setItem(script, call, callee.object, index);
  rename(script, call, "splice");
  addSecondArgument(script, call, "1");
}

/** Nested data may be a list, a map or a native Map, so the new code must suit each of them. */
function inspectDoubtfulIndex(list: ListUse, call: Call, name: string): void {
  const { script, node } = list.use;
  const [index, value] = call.arguments as [t.Node, t.Node | undefined];
  // An ObservableArray's get() fails on 0 alone.
  const isOtherNumber = index.type === "NumericLiteral" && index.value !== 0;
  if (!looksLikeIndex(index) || call.type !== "CallExpression") return;
  if (name === "get" && !value && !isOtherNumber) list.rewrite(call, () => reflected(script, call, "getKeyValue"));
  if (name === "set" && value && isDiscarded(call)) list.rewrite(call, () => setItem(script, call, node, index));
}

/** Plans a call of `get`, `set` or `item` on a DefineList. */
function inspectIndexCall(list: ListUse, call: Call, name: string): void {
  const { script } = list.use;
  const [index, value] = call.arguments;
  const isIndex = index !== undefined && constantString(index) === undefined && index.type !== "ObjectExpression";
  if (!isIndex) return name === "item" && list.isList ? list.keep(".item()") : undefined;
  if (!list.isList) return inspectDoubtfulIndex(list, call, name);
  // A DefineList did not notice brackets.
  if (name !== "set" && !value) list.modernize(call, () => indexRead(script, call));
  else if (name !== "get" && value) list.rewrite(call, () => indexWrite(script, call));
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
  use: onListCall(["get", "set", "item", "assign", "assignDeep"], (list, call, name) => {
    const merges = name.startsWith("assign") || (name === "set" && call.arguments.length === 1);
    if (merges) inspectItemMerge(list, call, name);
    else if (!list.isCanList) inspectIndexCall(list, call, name);
  }),
};
