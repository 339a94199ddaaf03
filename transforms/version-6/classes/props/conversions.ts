import {
  bindingOf,
  code,
  endOf,
  isFunction,
  startOf,
  type Entry,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { canMapHtmlbool, htmlbool } from "../../../compat/parts/types.ts";
import {
  appendStatement,
  bodyOf,
  functionExpression,
  method,
  newMethod,
  prependStatement,
} from "../code/function-edits.ts";
import {
  arity,
  canBeMethod,
  functionOf,
  lastStatement,
  returnStatements,
  thisUses,
  usesArguments,
} from "../code/functions.ts";
import type { Draft } from "../core/draft.ts";
import type { Prop } from "./prop.ts";

/** Whether a conversion can be put at the top of a setter. */
export const canConvertIn = (fn: t.Function | undefined): boolean =>
  fn !== undefined && canBeMethod(fn) && !usesArguments(fn) && (fn.params[0]?.type ?? "Identifier") === "Identifier";

const htmlboolFor = ({ at }: Draft, { member }: Prop): string =>
  useHelper(member.type.api === "can-map" ? canMapHtmlbool : htmlbool, at);

/** The expression that converts `value` for a type that only a setter can express. */
function conversion(draft: Draft, prop: Prop, value: string): Piece {
  const { type, member } = prop;
  if (type.kind === "construct") {
    const Type = draft.script.source(type.node);
    return code`${value} == null || ${value} instanceof ${Type} ? ${value} : new ${type.node}(${value})`;
  }
  if (type.kind !== "converter") return `${htmlboolFor(draft, prop)}(${value})`;
  const fn = functionOf(type.node);
  const isPlatformType = type.node.type === "Identifier" && /^(String|Number|Boolean|parseFloat)$/.test(type.node.name);
  const takesName = fn ? fn.params.length > 1 || usesArguments(fn) : !isPlatformType;
  const takesThis = fn ? fn.type !== "ArrowFunctionExpression" && thisUses(fn).length > 0 : !isPlatformType;
  const given = takesName ? `${value}, ${draft.script.quote(member.name ?? "")}` : value;
  const callee = isFunction(type.node)
    ? code`(${functionExpression(type.node)})`
    : type.node.type === "CallExpression"
      ? draft.hoist(`${member.name} converter`, type.node)
      : type.node;
  return takesThis ? code`${callee}.call(this, ${given})` : code`${callee}(${given})`;
}

/** A parameter name that hides nothing which the code around a node uses. */
const parameterName = ({ script }: Draft, at: t.Node): string =>
  /(?<![.\w$])value(?![\w$:])/.test(script.source(at)) ? script.freshName("newValue") : "value";

/** A setter that does the work of a type. */
export function convertingSetter(draft: Draft, prop: Prop): Piece {
  const { type } = prop;
  if (type.kind === "htmlbool") return `set: ${htmlboolFor(draft, prop)}`;
  const fn = type.kind === "converter" && canBeMethod(type.node) ? type.node : undefined;
  if (fn && fn.params.length === 1 && arity(fn) === 1 && !usesArguments(fn)) return method("set", fn);
  const value = "node" in type ? parameterName(draft, type.node) : "value";
  return newMethod(`set(${value})`, draft.returns(conversion(draft, prop, value)));
}

/** A prop's own setter, made to do the work of its type first. */
export function withConversion(draft: Draft, prop: Prop, member: t.ObjectMember, fn: t.Function): Piece {
  const { script } = draft;
  const given = bindingOf(fn.params[0])?.name;
  const value = given ?? parameterName(draft, fn);
  const convert = draft.statement(code`${value} = ${conversion(draft, prop, value)}`);
  const signature = given ? undefined : code`\v(${value}) `;
  if (fn.body.type !== "BlockStatement") {
    const parameters =
      given && code`\v(${{ start: startOf(fn.params[0] as t.Node), end: endOf(fn.params.at(-1) as t.Node) }}) `;
    return method("set", fn, parameters || signature, bodyOf(fn, convert));
  }
  prependStatement(script, fn.body, convert);
  if (given) return member;
  // Without parameters, a setter that returned nothing kept the new value.
  for (const statement of returnStatements(fn))
    if (!statement.argument) script.replace(statement, draft.returns(value));
  if (lastStatement(fn)?.type !== "ReturnStatement") appendStatement(script, fn.body, draft.returns(value));
  return method("set", fn, signature);
}

/** The `"compute"` type read from and wrote to an observable value that the prop was given. */
export function unwrappingEntries(draft: Draft): Entry[] {
  const reflect = draft.use("Reflect");
  const isWrapper = (name: string): string => `${reflect}.isObservableLike(${name}) && ${reflect}.isValueLike(${name})`;
  const pieces = [
    newMethod("get(lastSet)", draft.returns(`${isWrapper("lastSet")} ? ${reflect}.getValue(lastSet) : lastSet`)),
    newMethod(
      "set(value, current)",
      draft.statement(`const isWrapper = (one) => ${isWrapper("one")}`),
      code`if (isWrapper(value) || !isWrapper(current)) ${draft.returns("value")}`,
      draft.statement(`${reflect}.setValue(current, value)`),
      draft.returns("current"),
    ),
  ];
  return pieces.map((piece) => ({ piece }));
}
