import {
  canName,
  connectionOf,
  globalName,
  isInvocation,
  isPrimitive,
  memberName,
  valuesOf,
  type t,
  type Values,
} from "../../../../src/authoring.ts";
import { listArgument } from "../write/list-calls.ts";
import { isListValue } from "./list-props.ts";
import type { Plan } from "./plan.ts";
import type { Use } from "./uses.ts";

type Value = Values[number];

const isNoList = (value: Value): boolean =>
  value.kind === "primitive" ||
  (value.kind === "node" && !isListValue(value)) ||
  (value.kind === "result" && /^(Set|Map)$/.test(globalName(value.callee) ?? ""));

const isQuery = (value: Value): boolean => value.kind === "node" && value.node.type === "ObjectExpression";

const ARRAY_MAKERS = /(^|\.)(map|filter|slice|concat|split|from|keys|values|toArray|makeArray)$/;

function isAlwaysList(data: t.Node): boolean {
  if (isInvocation(data) && ARRAY_MAKERS.test(canName(data.callee) ?? memberName(data.callee) ?? "")) return true;
  if (data.type === "LogicalExpression" && data.right.type === "ArrayExpression") return true;
  // A prop may not have been set yet.
  return data.type !== "MemberExpression" && valuesOf(data).length > 0 && valuesOf(data).every(isListValue);
}

/** A legacy list took anything, where an ObservableArray throws on what is not a list and reads a number as a length. */
export function inspectListConstruction(plan: Plan, use: Use): void {
  const { node, script } = use;
  const [data] = node.type === "NewExpression" ? node.arguments : [];
  const types = data ? use.legacy("instance").filter(({ family }) => family === "list") : [];
  if (!data || types.length === 0 || data.type === "SpreadElement" || isAlwaysList(data)) return;
  const values = valuesOf(data);
  for (const type of values.some(isQuery) ? types.filter((one) => connectionOf(one)) : [])
    plan.keep(type, "legacy-api", "a list that loads itself from a query");
  const kind = isPrimitive(data) && values.length === 0 ? "empty" : values.some(isNoList) ? "other" : "list";
  plan.rewrite(data, types, () => listArgument(script, data, kind), { suitsLegacy: true });
}
