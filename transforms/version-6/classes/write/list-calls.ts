import {
  code,
  endOf,
  isDiscarded,
  isFunction,
  isPrimitive,
  isRepeatable,
  join,
  keyName,
  startOf,
  type Call,
  type Member,
  type Piece,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { lastStatement, returnStatements } from "../plan/functions.ts";
import { appendStatement } from "./functions.ts";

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

export function truncate(script: Script, assignment: t.AssignmentExpression): void {
  const length = assignment.left as Member;
  script.replace(
    afterReceiver(script, length, assignment),
    code`.splice(${assignment.right}, ${restOf(script, length.object)})`,
  );
}

export function indexRead(script: Script, call: Call): void {
  const callee = calleeOf(call);
  script.replace(
    afterReceiver(script, callee, call),
    code`${callee.optional ? "?." : ""}[${call.arguments[0] as t.Node}]`,
  );
}

export function indexWrite(script: Script, call: Call): void {
  const [index, value] = call.arguments as [t.Node, t.Node];
  const list = calleeOf(call).object;
  const assignment = code`${list}[${index}] = ${value}`;
  script.replace(call, isDiscarded(call) ? assignment : code`(${assignment}, ${script.source(list)})`);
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
