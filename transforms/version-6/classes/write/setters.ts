import {
  bindingOf,
  code,
  endOf,
  isDiscarded,
  parentOf,
  startOf,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { arity, canBeMethod, lastStatement, returnStatements, usesArguments } from "../plan/functions.ts";
import { needsSetter } from "../plan/prop-types.ts";
import type { Prop, Setter } from "../plan/props.ts";
import type { Draft } from "./draft.ts";
import { appendStatement, bodyOf, method, newMethod, prependStatement } from "./functions.ts";
import { conversion } from "./prop-types.ts";

/** A parameter name that hides nothing which the code around a node uses. */
const parameterName = ({ script }: Draft, at: t.Node): string =>
  /(?<![.\w$])value(?![\w$:])/.test(script.source(at)) ? script.freshName("newValue") : "value";

/** A setter that does the work of a type. */
export function convertingSetter(draft: Draft, prop: Prop): Piece {
  const { type } = prop;
  const fn = type.kind === "converter" && canBeMethod(type.node) ? type.node : undefined;
  if (fn && fn.params.length === 1 && arity(fn) === 1 && !usesArguments(fn)) return method("set", fn);
  const value = "node" in type ? parameterName(draft, type.node) : "value";
  return newMethod(`set(${value})`, draft.returns(conversion(draft, prop, value)));
}

/** `resolve(x)` becomes `return x`, and `current` moves up to its new place. */
function dropResolve(
  { script }: Draft,
  { resolves, alwaysResolves }: Setter,
  fn: t.Function,
  currentIndex: number,
): void {
  const [value, resolve] = fn.params as t.Node[];
  const current = fn.params[currentIndex];
  for (const call of resolves as t.CallExpression[]) {
    const result = call.arguments[0] as t.Node;
    if (isDiscarded(call)) script.replace(parentOf(call) as t.Node, code`return ${result}${script.style.semi}`);
    else script.replace(call, result);
  }
  if (!value || !resolve) return;
  const rest = { start: startOf(resolve), end: endOf(fn.params.at(-1) as t.Node) };
  if (alwaysResolves) script.replace({ start: endOf(value), end: rest.end }, "");
  else if (current) script.replace(rest, current);
  // With a second parameter, returning nothing leaves the value alone.
  else if (resolves.length > 0 || fn.params.length > 2)
    script.replace(rest, /\bcurrent\b/.test(script.source(fn)) ? script.freshName("currentValue") : "current");
}

/** The prop's own setter, changed for CanJS 6. */
export function ownSetter(draft: Draft, prop: Prop, setter: Setter): Piece {
  const { script } = draft;
  const { fn, member } = setter;
  if (!fn) return member;
  dropResolve(draft, setter, fn, prop.member.type.api === "can-map" ? 3 : 2);
  if (!needsSetter(prop.type)) return member;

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
