import {
  bindingOf,
  code,
  isCall,
  isFunction,
  isPrimitive,
  parentOf,
  returnsOf,
  startOf,
  valuesOf,
  type Call,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { listForEachStops } from "../../../compat/parts/list-methods.ts";
import { operand, rename } from "../code/call-edits.ts";
import { appendStatement } from "../code/function-edits.ts";
import { functionOf, lastStatement, returnStatements, thisUses } from "../code/functions.ts";
import { needRepair } from "../core/needed-repairs.ts";
import type { Rule } from "../core/rule.ts";
import { callbackWithImplicitThis } from "./callbacks.ts";
import { onListCall, type ListUse } from "./list-use.ts";

/** Whether a callback's result can be `false`, which stopped a legacy `forEach`. */
function mayBeFalse(node: t.Node, depth = 2): boolean {
  if (node.type === "BooleanLiteral") return !node.value;
  if (node.type === "AssignmentExpression") return node.operator === "=" && mayBeFalse(node.right, depth);
  if (node.type === "ConditionalExpression")
    return mayBeFalse(node.consequent, depth) || mayBeFalse(node.alternate, depth);
  if (node.type === "LogicalExpression") return node.operator === "&&" || mayBeFalse(node.right, depth);
  if (node.type === "UnaryExpression") return node.operator === "!";
  if (node.type === "BinaryExpression") return /^([=!]==?|[<>]=?|in|instanceof)$/.test(node.operator);
  const called = isCall(node) && depth > 0 ? functionOf(node.callee) : undefined;
  return called !== undefined && !called.async && returnsOf(called).some((result) => mayBeFalse(result, depth - 1));
}

const stopsEarly = (callback: t.Function): boolean =>
  !callback.async && returnsOf(callback).some((result) => mayBeFalse(result));

/** The functions that an expression may be. */
const functionsOf = (node: t.Node): t.Function[] =>
  valuesOf(node).flatMap((value) => (value.kind === "node" && isFunction(value.node) ? [value.node] : []));

/** A call that is only returned is most likely returned for no reason. */
const isResultUsed = (call: Call): boolean =>
  !/^(ExpressionStatement|ReturnStatement|ArrowFunctionExpression|LogicalExpression|ConditionalExpression|SequenceExpression|AwaitExpression)$/.test(
    parentOf(call)?.type ?? "",
  );

/** Names the item in a callback that had it as `this`. */
function itemForThis(script: Script, callback: t.FunctionExpression): void {
  const [item] = callback.params;
  const name = item?.type === "Identifier" ? item.name : script.freshName("item", "each");
  if (!item) script.insert(script.text.indexOf("(", startOf(callback)) + 1, name);
  for (const use of thisUses(callback)) script.replace(use, name);
}

/** `every` stops at any falsy result, so the callback must give `true` wherever it did not give `false`. */
function stoppingLoop(script: Script, call: Call): void {
  const callback = call.arguments[0] as t.Node;
  const { semi } = script.style;
  const goesOn = (result: t.Node): void => {
    if (result.type !== "BooleanLiteral")
      script.replace(result, isPrimitive(result) ? "true" : code`${operand(result)} !== false`);
  };
  rename(script, call, "every");
  if (!isFunction(callback)) {
    const self = call.arguments[1] ? "this" : "args[0]";
    return script.replace(
      callback,
      code`function (...args) { return ${callback}.apply(${self}, args) !== false${semi} }`,
    );
  }
  if (callback.body.type !== "BlockStatement") return goesOn(callback.body);
  for (const statement of returnStatements(callback)) {
    if (statement.argument) goesOn(statement.argument);
    else script.replace(statement, `return true${semi}`);
  }
  if (lastStatement(callback)?.type !== "ReturnStatement") appendStatement(script, callback.body, `return true${semi}`);
}

/** A legacy `forEach` gave the item as `this`, stopped at `false`, and returned the list. */
function inspectForEach(list: ListUse, call: Call): void {
  const { script } = list.use;
  const [given] = call.arguments;
  if (!given) return;
  const readsThis = list.isList ? callbackWithImplicitThis(call) : undefined;
  if (list.isList && isResultUsed(call)) return needRepair(list.plan, listForEachStops, call, list.types);
  if (readsThis) {
    const [item] = readsThis.params;
    const binding = bindingOf(item);
    const standsForThis =
      binding?.writes.length === 0 && thisUses(readsThis).every((use) => script.lookUp(binding.name, use) === binding);
    if (item && !standsForThis) return needRepair(list.plan, listForEachStops, call, list.types);
    list.rewrite(readsThis, () => itemForThis(script, readsThis));
  }
  const stopping = functionsOf(given).filter(stopsEarly);
  // With a second parameter, it may be iterating over a nested map, which still stops.
  if (stopping.some((callback) => list.isList || callback.params.length === 1))
    list.rewrite(call, () => stoppingLoop(script, call));
  else if (!list.isList && countsOnLegacyLoop(call))
    needRepair(list.plan, listForEachStops, call, list.types, { isShown: false });
}

/** Whether a call would go differently on a native array than on a legacy list. */
export function countsOnLegacyLoop(call: Call): boolean {
  const [given] = call.arguments;
  const stops = given !== undefined && functionsOf(given).some(stopsEarly);
  return stops || callbackWithImplicitThis(call) !== undefined || isResultUsed(call);
}

export const listForEach: Rule = { use: onListCall(["forEach"], inspectForEach) };
