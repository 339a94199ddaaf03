import {
  code,
  constantString,
  isDiscarded,
  isMember,
  parentOf,
  type Call,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { calleeOf, receiverOf, reflected, rename, replaceCall } from "../code/call-edits.ts";
import { isFlat } from "../data/flow.ts";
import { indexWrite, setItem } from "../lists/indexes.ts";
import { looksLikeIndex } from "../lists/recognition.ts";
import { throughHelper } from "./attr-helpers.ts";

const keyHelper = (script: Script, call: Call, name: string): string => `${script.imports.use("key", call)}.${name}`;

function steps(script: Script, call: Call, path: string, areOptional: boolean): string {
  const isOptional = (index: number): boolean => (index === 0 ? Boolean(calleeOf(call).optional) : areOptional);
  return path
    .split(".")
    .map((key, index) => (isOptional(index) ? script.access(key).replace(/^\.?/, "?.") : script.access(key)))
    .join("");
}

export function readKey(script: Script, call: Call, path: string | undefined, isList: boolean): void {
  const key = call.arguments[0] as t.Node;
  // A path gave undefined at a missing step. `?.` would also skip what follows the call, and hide an error there.
  const canChain = script.style.optionalChaining && !isMember(parentOf(call));
  if (path !== undefined && (!path.includes(".") || canChain))
    replaceCall(script, call, steps(script, call, path, true));
  else if (path === undefined && isList) replaceCall(script, call, code`[${key}]`);
  else script.replace(call, code`${keyHelper(script, call, "get")}(${receiverOf(call)}, ${key})`);
}

export function assignKey(script: Script, call: Call, path: string | undefined, isList: boolean): void {
  const [key, value] = call.arguments as [t.Node, t.Node];
  const canAssign = isDiscarded(call) && call.type === "CallExpression";
  const [, owner, index] = /^(?:(.*)\.)?(\d+)$/.exec(path ?? "") ?? [];
  const mayBeItem = !isFlat(value) && (index !== undefined || (path === undefined && looksLikeIndex(key)));
  if (isList && !path?.includes(".") && (path === undefined || index)) indexWrite(script, call);
  else if (mayBeItem && !owner) setItem(script, call, receiverOf(call), key);
  else if (mayBeItem && owner && index && canAssign)
    setItem(script, call, code`${receiverOf(call)}${steps(script, call, owner, false)}`, index);
  else if (canAssign && path !== undefined)
    replaceCall(script, call, code`${steps(script, call, path, false)} = ${value}`);
  else if (path !== undefined && !path.includes(".") && !isList) rename(script, call, "set");
  else script.replace(call, code`${keyHelper(script, call, "set")}(${receiverOf(call)}, ${key}, ${value})`);
}

export function mergeData(script: Script, call: Call, isList: boolean): void {
  const [data, removes] = call.arguments as [t.Node, t.Node | undefined];
  if (isList && !removes && data.type !== "ObjectExpression") return reflected(script, call, "assignDeepList");
  const method = removes?.type === "BooleanLiteral" && removes.value ? "updateDeep" : "assignDeep";
  replaceCall(script, call, code`.${method}(${data})`);
}

export function removeKey(script: Script, call: Call, isList: boolean): void {
  const key = call.arguments[0] as t.Node;
  const path = constantString(key);
  const isIndex = isList && (path === undefined || /^\d+$/.test(path));
  if (isIndex) return replaceCall(script, call, code`.splice(${key}, 1)${isDiscarded(call) ? "" : "[0]"}`);
  // An item must leave no hole, and only the running code shows whether a computed key names one.
  if (!isDiscarded(call) || path === undefined || /(^|\.)\d+$/.test(path)) throughHelper(script, call);
  else if (!path.includes(".")) rename(script, call, "deleteKey");
  else script.replace(call, code`${keyHelper(script, call, "deleteKey")}(${receiverOf(call)}, ${key})`);
}
