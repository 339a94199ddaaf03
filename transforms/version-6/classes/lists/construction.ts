import {
  bindingOf,
  canName,
  code,
  connectionOf,
  isFunction,
  isInvocation,
  isPrimitive,
  memberName,
  parentOf,
  scriptOf,
  valuesOf,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { operand } from "../code/call-edits.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { isListValue, isNoList, isObjectLiteral } from "./recognition.ts";

const ARRAY_MAKERS = /(^|\.)(map|filter|slice|concat|split|from|keys|values|toArray|makeArray)$/;

function isAlwaysList(data: t.Node): boolean {
  if (isInvocation(data) && ARRAY_MAKERS.test(canName(data.callee) ?? memberName(data.callee) ?? "")) return true;
  if (data.type === "LogicalExpression" && data.right.type === "ArrayExpression") return true;
  // A prop may not have been set yet, and an argument may be left out.
  const mayBeMissing = data.type === "MemberExpression" || isFunction(parentOf(bindingOf(data)?.identifier));
  return !mayBeMissing && valuesOf(data).length > 0 && valuesOf(data).every(isListValue);
}

function listArgument(script: Script, data: t.Node, kind: "empty" | "list" | "other"): void {
  const orEmpty = code`${operand(data)} || []`;
  if (kind !== "other") return script.replace(data, kind === "empty" ? "[]" : orEmpty);
  const canBeMissing = data.type === "Identifier" || data.type === "MemberExpression";
  script.replace(data, code`${script.imports.use("Reflect", data)}.toArray(${canBeMissing ? orEmpty : data})`);
}

/** A legacy list took anything, where an ObservableArray throws on what is not a list and reads a number as a length. */
export function giveList(plan: Plan, data: t.Node, types: readonly CanClass[], { takesQuery = false } = {}): void {
  const values = valuesOf(data);
  if (data.type === "SpreadElement" || isAlwaysList(data) || (takesQuery && values.some(isObjectLiteral))) return;
  const kind = isPrimitive(data) && values.length === 0 ? "empty" : values.some(isNoList) ? "other" : "list";
  plan.rewrite(data, types, () => listArgument(scriptOf(data), data, kind), { suitsLegacy: true });
}

function inspectListConstruction(plan: Plan, use: Use): void {
  const [data] = use.node.type === "NewExpression" ? use.node.arguments : [];
  const types = data ? use.legacy("instance").filter(({ family }) => family === "list") : [];
  if (!data || types.length === 0 || isAlwaysList(data)) return;
  const connected = valuesOf(data).some(isObjectLiteral) ? types.filter((one) => connectionOf(one)) : [];
  // A connected can-list gets a constructor that takes a query.
  const takesQuery = connected.length > 0 && connected.every(({ api }) => api === "can-map");
  if (!takesQuery) for (const type of connected) plan.keep(type, LEGACY_API, "a list that loads itself from a query");
  giveList(plan, data, types, { takesQuery });
}

export const listConstruction: Rule = { use: inspectListConstruction };
