import {
  canName,
  code,
  connectionOf,
  isInvocation,
  isPrimitive,
  memberName,
  valuesOf,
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
  // A prop may not have been set yet.
  return data.type !== "MemberExpression" && valuesOf(data).length > 0 && valuesOf(data).every(isListValue);
}

function listArgument(script: Script, data: t.Node, kind: "empty" | "list" | "other"): void {
  const orEmpty = code`${operand(data)} || []`;
  if (kind !== "other") return script.replace(data, kind === "empty" ? "[]" : orEmpty);
  const canBeMissing = data.type === "Identifier" || data.type === "MemberExpression";
  script.replace(data, code`${script.imports.use("Reflect", data)}.toArray(${canBeMissing ? orEmpty : data})`);
}

/** A legacy list took anything, where an ObservableArray throws on what is not a list and reads a number as a length. */
function inspectListConstruction(plan: Plan, use: Use): void {
  const { node, script } = use;
  const [data] = node.type === "NewExpression" ? node.arguments : [];
  const types = data ? use.legacy("instance").filter(({ family }) => family === "list") : [];
  if (!data || types.length === 0 || data.type === "SpreadElement" || isAlwaysList(data)) return;
  const values = valuesOf(data);
  const connected = values.some(isObjectLiteral) ? types.filter((one) => connectionOf(one)) : [];
  // A connected can-list gets a constructor that takes a query.
  if (connected.length > 0 && connected.every(({ api }) => api === "can-map")) return;
  for (const type of connected) plan.keep(type, LEGACY_API, "a list that loads itself from a query");
  const kind = isPrimitive(data) && values.length === 0 ? "empty" : values.some(isNoList) ? "other" : "list";
  plan.rewrite(data, types, () => listArgument(script, data, kind), { suitsLegacy: true });
}

export const listConstruction: Rule = { use: inspectListConstruction };
