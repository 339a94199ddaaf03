import {
  code,
  endOf,
  isRepeatable,
  join,
  keyName,
  parentOf,
  startOf,
  valuesOf,
  type Call,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { receiverOf } from "../code/call-edits.ts";
import { thisUses } from "../code/functions.ts";
import type { Rule } from "../core/rule.ts";
import { onListCall, type ListUse } from "./list-use.ts";
import { isObjectLiteral } from "./recognition.ts";

/** The callback, if it is written in place and reads a `this` that the call does not give it. */
export function callbackWithImplicitThis({ arguments: [callback, self] }: Call): t.FunctionExpression | undefined {
  return callback?.type === "FunctionExpression" && !self && thisUses(callback).length > 0 ? callback : undefined;
}

/** ObservableArray's `filter` drops its second argument. */
function boundCallback(script: Script, call: Call): void {
  const [callback, self] = call.arguments as [t.Node, t.Node];
  const bound = callback.type === "ArrowFunctionExpression" ? callback : code`${callback}.bind(${self})`;
  script.replace({ start: startOf(callback), end: endOf(self) }, bound);
}

/** A legacy list's methods gave the list as `this`, and an ObservableArray's `filter` drops the one that it is given. */
function inspectThis(list: ListUse, call: Call, name: string): void {
  const { script, node } = list.use;
  if (name === "filter" && call.arguments[1]) return list.rewrite(call, () => boundCallback(script, call));
  const callback = list.isList ? callbackWithImplicitThis(call) : undefined;
  if (callback && !isRepeatable(node)) list.keep(`the this of .${name}()`);
  else if (callback) list.rewrite(callback, () => script.after(callback, code`.bind(${node})`));
}

const canBePredicate = ({ properties }: t.ObjectExpression): boolean =>
  properties.every((one) => one.type === "ObjectProperty" && keyName(one) !== undefined && isRepeatable(one.value));

function predicate(script: Script, matcher: t.ObjectExpression): void {
  const item = script.lookUp("item", matcher) ? script.freshName("each") : "item";
  const tests = (matcher.properties as t.ObjectProperty[]).map(
    (one) => code`${item}${script.access(keyName(one) ?? "")} === ${one.value}`,
  );
  script.replace(matcher, code`(${item}) => ${tests.length > 0 ? join(tests, " && ") : "true"}`);
}

/** `some` and `every`, by the number of items that `filter` finds. */
function countMatches(script: Script, call: Call, name: string): void {
  const list = receiverOf(call);
  const wanted = name === "some" ? "> 0" : code`=== ${list}.length`;
  const test = code`${list}.filter(${call.arguments[0] as t.Node}).length ${wanted}`;
  const isOperand = /^(Unary|Binary|Member)Expression$/.test(parentOf(call)?.type ?? "");
  script.replace(call, isOperand ? code`(${test})` : test);
}

/** `some` and `every` took an object of values to match, as `filter` still does. */
function inspectMatcher(list: ListUse, call: Call, name: string, matcher: t.Node): void {
  const { script, node } = list.use;
  if (matcher.type === "ObjectExpression" && canBePredicate(matcher))
    list.rewrite(call, () => predicate(script, matcher));
  else if (name === "some" || isRepeatable(node)) list.rewrite(call, () => countMatches(script, call, name));
  else list.keep(`.${name}() with an object`);
}

export const listCallbacks: Rule = {
  use: onListCall(["map", "filter", "some", "every"], (list, call, name) => {
    const [first] = call.arguments;
    if (!first) return;
    if (!valuesOf(first).some(isObjectLiteral)) inspectThis(list, call, name);
    else if (name === "some" || name === "every") inspectMatcher(list, call, name, first);
  }),
};
