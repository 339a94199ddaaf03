import {
  code,
  endOf,
  isDiscarded,
  isFunction,
  isPrimitive,
  isRepeatable,
  join,
  keyName,
  parentOf,
  startOf,
  type Call,
  type Member,
  type Piece,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { lastStatement, returnStatements, thisUses } from "../plan/functions.ts";
import { looksLikeIndex } from "../plan/list-props.ts";
import { appendStatement, newMethod } from "./functions.ts";
import { declareOnce } from "./shared-declarations.ts";

const calleeOf = (call: Call): Member => call.callee as Member;

/** What follows a call's receiver. */
export const afterReceiver = (script: Script, member: Member, end: t.Node) => ({
  start:
    script.text.lastIndexOf(member.computed ? "[" : ".", startOf(member.property)) -
    (member.optional && !member.computed ? 1 : 0),
  end: endOf(end),
});

/** An expression, in parentheses if it could not stand beside an operator without them. */
export const operand = (node: t.Node): Piece =>
  /^(Identifier|\w*(Member|Call|This|Array|New)Expression|\w+Literal)$/.test(node.type) ? node : code`(${node})`;

export function rename(script: Script, call: Call, name: string): void {
  const { property, computed } = calleeOf(call);
  script.replace(property, computed ? script.quote(name) : name);
}

const restOf = (script: Script, list: t.Node): string =>
  isRepeatable(list) ? `${script.source(list)}.length` : "Infinity";

export function spliceToEnd(script: Script, call: Call): void {
  script.after(call.arguments[0] as t.Node, `, ${restOf(script, calleeOf(call).object)}`);
}

export function truncate(script: Script, length: Member, change: t.AssignmentExpression | t.UpdateExpression): void {
  const given = change.type === "AssignmentExpression" ? change.right : undefined;
  const rest = restOf(script, length.object);
  const start = change.operator === "=" && given ? given : code`${rest} - ${given ? operand(given) : "1"}`;
  const splice = code`${length.object}.splice(${start}, ${rest})`;
  script.replace(change, isDiscarded(change) ? splice : code`(${splice}, 0)`);
}

export function empty(script: Script, call: Call): void {
  script.replace(afterReceiver(script, calleeOf(call), call), ".update([])");
}

export function reflected(script: Script, call: Call, name: string): void {
  const given = join([calleeOf(call).object, ...call.arguments], ", ");
  script.replace(call, code`${script.imports.use("Reflect", call)}.${name}(${given})`);
}

/** The statements that give a list new items as `replace` did: those with the same identity stay. */
export function replacing(script: Script, at: t.Node, list: string): string[] {
  const use = (name: string): string => script.imports.use(name, at);
  const batch = `${use("queues")}.batch`;
  const schema = `${use("Reflect")}.getSchema(${list}[0])`;
  return [
    `const patches = ${use("diff")}.list(${list}, items, ${schema})`,
    `${batch}.start()`,
    `patches.forEach(({ index, deleteCount, insert }) => ${list}.splice(index, deleteCount, ...insert))`,
    `${batch}.stop()`,
    `return ${list}`,
  ].map((line) => line + script.style.semi);
}

export function replaceItems(script: Script, call: Call): void {
  const helper = declareOnce(script, call, "replaceItems", (name, at) =>
    newMethod(
      `function ${name}(list, items)`,
      `if (list.replace) return list.replace(items)${script.style.semi}`,
      ...replacing(script, at, "list"),
    ),
  );
  script.replace(call, code`${helper}(${calleeOf(call).object}, ${call.arguments[0] as t.Node})`);
}

export function inBatch(script: Script, call: Call): void {
  const { semi } = script.style;
  const helper = declareOnce(script, call, "inBatch", (name, at) => {
    const batch = `${script.imports.use("queues", at)}.batch`;
    const body = [`${batch}.start()`, "const result = change()", `${batch}.stop()`, "return result"];
    const declaration = newMethod(`function ${name}(change)`, ...body.map((line) => line + semi));
    return code`// Listeners hear of a list's new order once, when every item has moved.\n${declaration}`;
  });
  script.replace(call, code`${helper}(() => ${call})`);
}

export function indexRead(script: Script, call: Call): void {
  const callee = calleeOf(call);
  script.replace(
    afterReceiver(script, callee, call),
    code`${callee.optional ? "?." : ""}[${call.arguments[0] as t.Node}]`,
  );
}

export function guardedIndexRead(script: Script, call: Call): void {
  const list = script.source(calleeOf(call).object);
  const index = script.source(call.arguments[0] as t.Node);
  script.replace(call, code`(Array.isArray(${list}) ? ${list}[${index}] : ${call})`);
}

/** Sets a key of what may be a list. `list[i] = x` would hand the page `x` itself, not the observable made of it. */
export function setItem(script: Script, call: Call, target: Piece, key: Piece): void {
  const { semi } = script.style;
  const helper = declareOnce(script, call, "setItem", (name) =>
    newMethod(
      `function ${name}(target, key, value)`,
      `if (Array.isArray(target) && !isNaN(key)) target.splice(key, 1, value)${semi}`,
      `else target.set(key, value)${semi}`,
      `return target${semi}`,
    ),
  );
  script.replace(call, code`${helper}(${target}, ${key}, ${call.arguments[1] as t.Node})`);
}

/** `.set(index, value)` and its like on a list. */
export function indexWrite(script: Script, call: Call): void {
  const [index, value] = call.arguments as [t.Node, t.Node];
  const callee = calleeOf(call);
  if (!isDiscarded(call) || !looksLikeIndex(index)) return setItem(script, call, callee.object, index);
  rename(script, call, "splice");
  script.before(value, "1, ");
}

export const canBePredicate = ({ properties }: t.ObjectExpression): boolean =>
  properties.every((one) => one.type === "ObjectProperty" && keyName(one) !== undefined && isRepeatable(one.value));

export function predicate(script: Script, matcher: t.ObjectExpression): void {
  const item = script.lookUp("item", matcher) ? script.freshName("each") : "item";
  const tests = (matcher.properties as t.ObjectProperty[]).map(
    (one) => code`${item}${script.access(keyName(one) ?? "")} === ${one.value}`,
  );
  script.replace(matcher, code`(${item}) => ${tests.length > 0 ? join(tests, " && ") : "true"}`);
}

/** `some` and `every`, by the number of items that `filter` finds. */
export function countMatches(script: Script, call: Call, name: string): void {
  const list = calleeOf(call).object;
  const wanted = name === "some" ? "> 0" : `=== ${script.source(list)}.length`;
  const test = code`${list}.filter(${call.arguments[0] as t.Node}).length ${wanted}`;
  const isOperand = /^(Unary|Binary|Member)Expression$/.test(parentOf(call)?.type ?? "");
  script.replace(call, isOperand ? code`(${test})` : test);
}

/** Names the item in a callback that had it as `this`. */
export function itemForThis(script: Script, callback: t.FunctionExpression): void {
  const [item] = callback.params;
  const name = item?.type === "Identifier" ? item.name : script.freshName("item", "each");
  if (!item) script.insert(script.text.indexOf("(", startOf(callback)) + 1, name);
  for (const use of thisUses(callback)) script.replace(use, name);
}

/** ObservableArray's `filter` drops its second argument. */
export function boundCallback(script: Script, call: Call): void {
  const [callback, self] = call.arguments as [t.Node, t.Node];
  const bound = callback.type === "ArrowFunctionExpression" ? callback : code`${callback}.bind(${self})`;
  script.replace({ start: startOf(callback), end: endOf(self) }, bound);
}

/** `every` stops at any falsy result, so the callback must give `true` wherever it did not give `false`. */
export function stoppingLoop(script: Script, call: Call): void {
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

/** The lists that `map` and `concat` make no longer convert their items. */
export function deepCopy(script: Script, call: Call): void {
  const { imports } = script;
  script.replace(
    call,
    code`${imports.use("Reflect", call)}.convert(Array.from(${call}), ${imports.use("DeepObservable", call)})`,
  );
}

export function listArgument(script: Script, data: t.Node, kind: "empty" | "list" | "other"): void {
  const orEmpty = code`${operand(data)} || []`;
  if (kind !== "other") return script.replace(data, kind === "empty" ? "[]" : orEmpty);
  const canBeMissing = data.type === "Identifier" || data.type === "MemberExpression";
  script.replace(data, code`${script.imports.use("Reflect", data)}.toArray(${canBeMissing ? orEmpty : data})`);
}
