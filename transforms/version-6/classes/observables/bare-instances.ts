import {
  enclosingFunction,
  isClassValue,
  membershipsOf,
  returnsOf,
  scriptOf,
  type CanClass,
  type t,
} from "../../../../src/authoring.ts";
import { successorOf } from "../core/kinds.ts";
import type { Plan } from "../core/plan.ts";
import { dataOf } from "../data/flow.ts";
import { listingOf } from "../data/key-order.ts";
import { plainKeysOf } from "../data/plain-keys.ts";
import { deepClass } from "../props/deep-class.ts";
import { propOf, wrapsPlainData } from "../props/prop.ts";

/** Whether a value is the default of a converted prop that makes plain data observable. */
function isDeepDefault(plan: Plan, node: t.Node): boolean {
  const fn = enclosingFunction(node);
  const [membership] = fn && returnsOf(fn).includes(node) ? membershipsOf(fn) : [];
  const owner = membership && isClassValue(membership.self) ? membership.self.type : undefined;
  const prop = owner && plan.converts(owner) ? propOf(owner.member(membership?.prop ?? "")) : undefined;
  return prop !== undefined && prop.initial?.node === fn && wrapsPlainData(prop);
}

/** Converts one `new DefineMap(…)` or `new DefineList(…)`. */
export function writeBare(plan: Plan, type: CanClass): void {
  const { family } = type;
  const script = scriptOf(type.node);
  const node = type.node as t.NewExpression;
  const [data] = node.arguments;
  const nests = dataOf(plan, type).nests || type.api === "can-map";
  const isLiteral = !data || data.type === (family === "list" ? "ArrayExpression" : "ObjectExpression");
  const hiddenKeys = family === "map" && listingOf(plan, type).isListed ? plainKeysOf(plan, type) : [];
  if (hiddenKeys.length > 0) script.replace(node.callee, deepClass(family, node, hiddenKeys));
  else if (nests && isLiteral && isDeepDefault(plan, node))
    script.replace(node, data ?? (family === "list" ? "[]" : "{}"));
  else script.replace(node.callee, nests ? deepClass(family, node) : script.imports.use(successorOf(type), node));
}
