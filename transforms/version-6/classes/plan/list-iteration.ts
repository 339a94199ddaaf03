import {
  bindingOf,
  isCall,
  isFunction,
  isRepeatable,
  memberName,
  parentOf,
  returnsOf,
  valuesOf,
  type Call,
  type t,
} from "../../../../src/authoring.ts";
import * as write from "../write/list-calls.ts";
import { functionOf, thisUses } from "./functions.ts";
import type { ListUse } from "./list-use.ts";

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

/** The callback, if it is written in place and reads a `this` that the call does not give it. */
function callbackWithImplicitThis({ arguments: [callback, self] }: Call): t.FunctionExpression | undefined {
  return callback?.type === "FunctionExpression" && !self && thisUses(callback).length > 0 ? callback : undefined;
}

/** A legacy `forEach` gave the item as `this`, stopped at `false`, and returned the list. */
function inspectForEach(list: ListUse, call: Call): void {
  const { script } = list.use;
  const readsThis = list.isList ? callbackWithImplicitThis(call) : undefined;
  if (list.isList && isResultUsed(call)) return list.keep("the result of .forEach()");
  if (readsThis) {
    const [item] = readsThis.params;
    const binding = bindingOf(item);
    const standsForThis =
      binding?.writes.length === 0 && thisUses(readsThis).every((use) => script.lookUp(binding.name, use) === binding);
    if (item && !standsForThis) return list.keep("the this of .forEach()");
    list.rewrite(readsThis, () => write.itemForThis(script, readsThis));
  }
  const stopping = functionsOf(call.arguments[0] as t.Node).filter(stopsEarly);
  // With a second parameter, it may be iterating over a nested map, which still stops.
  if (stopping.some((callback) => list.isList || callback.params.length === 1))
    list.rewrite(call, () => write.stoppingLoop(script, call));
}

/** The other methods gave the list as `this`, and an ObservableArray's `filter` drops the one that it is given. */
function inspectThis(list: ListUse, call: Call, name: string): void {
  const { script, node } = list.use;
  if (name === "filter" && call.arguments[1]) return list.rewrite(call, () => write.boundCallback(script, call));
  const callback = list.isList ? callbackWithImplicitThis(call) : undefined;
  if (callback && !isRepeatable(node)) list.keep(`the this of .${name}()`);
  else if (callback) list.rewrite(callback, () => script.after(callback, `.bind(${script.source(node)})`));
}

/** `some` and `every` took an object of values to match, as `filter` still does. */
function inspectMatcher(list: ListUse, call: Call, name: string, matcher: t.Node): void {
  const { script, node } = list.use;
  if (matcher.type === "ObjectExpression" && write.canBePredicate(matcher))
    list.rewrite(call, () => write.predicate(script, matcher));
  else if (name === "some" || isRepeatable(node)) list.rewrite(call, () => write.countMatches(script, call, name));
  else list.keep(`.${name}() with an object`);
}

/** A legacy `map` gave a list that took any item, and made it observable. */
function inspectMapped(list: ListUse, call: Call): void {
  const { plan, use, named } = list;
  const isOnlyRead = /^(join|reduce|indexOf|includes|some|every|length)$/.test(memberName(parentOf(call)) ?? "");
  if (isOnlyRead) return;
  for (const type of named) plan.of(type).answers.add("map");
  const callback = functionOf(call.arguments[0]);
  const makesRecords =
    callback !== undefined && returnsOf(callback).some((result) => /^(Object|Array)Expression$/.test(result.type));
  if (named.length === 0 && makesRecords && use.isCertain)
    list.modernize(call.callee, () => write.deepCopy(use.script, call));
}

const mayBeObject = (node: t.Node): boolean =>
  valuesOf(node).some((value) => value.kind === "node" && value.node.type === "ObjectExpression");

/** Plans a call of `forEach`, `map`, `filter`, `some` or `every`. */
export function inspectIteration(list: ListUse, call: Call, name: string): void {
  const [first] = call.arguments;
  if (!first) return;
  if (name === "forEach") inspectForEach(list, call);
  else if (!mayBeObject(first)) inspectThis(list, call, name);
  else if (name === "some" || name === "every") inspectMatcher(list, call, name, first);
  if (name === "map") inspectMapped(list, call);
}
