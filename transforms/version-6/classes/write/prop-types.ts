import {
  code,
  componentsUsing,
  isFunction,
  isPrimitive,
  stringValue,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { pascalCase } from "../names.ts";
import { functionOf, thisUses, usesArguments } from "../plan/functions.ts";
import type { Prop } from "../plan/props.ts";
import { hoistClass } from "./class.ts";
import type { Draft } from "./draft.ts";
import { functionExpression } from "./functions.ts";

/** Whether a value is certain to be a date, or to be left alone. */
function isSafeDate(node: t.Node): boolean {
  const text = stringValue(node);
  return text === undefined
    ? (isPrimitive(node) && node.type !== "BooleanLiteral") || node.type === "NewExpression"
    : !Number.isNaN(Date.parse(text));
}

/** `maybeConvert(Date)` makes an Invalid Date of text that is no date, where CanJS 5 made `null`. */
function mayGetBadDate({ plan }: Draft, { member, initial, setter }: Prop): boolean {
  const classPlan = plan.of(member.type);
  const written = [
    ...(classPlan.writes.get(member.name ?? "") ?? []),
    ...(initial?.kind === "value" ? [initial.node] : []),
  ];
  const isReached = classPlan.open || classPlan.subclasses.length > 0 || componentsUsing(member.type).length > 0;
  return (
    isReached || setter !== undefined || member.name === "#" || !plan.project.options.seal || !written.every(isSafeDate)
  );
}

function primitiveType(draft: Draft, prop: Prop, name: string): Piece {
  const isShadowed = draft.platform(name) !== name;
  // Query logic takes `maybeConvert(Boolean)` for a type without null.
  const isQueriedBoolean = name === "Boolean" && draft.plan.of(prop.member.type).queried;
  const needsMaybe = isShadowed || isQueriedBoolean || (name === "Date" && mayGetBadDate(draft, prop));
  return needsMaybe ? draft.use(`Maybe${name}`) : `${draft.use("type")}.maybeConvert(${name})`;
}

/** A prop's type in CanJS 6; undefined if it has none of its own. */
export function typeExpression(draft: Draft, prop: Prop): Piece | undefined {
  const { type, member } = prop;
  const purpose = member.name === "#" ? "item" : (member.name ?? "");
  switch (type.kind) {
    case "none":
      return undefined;
    case "deep":
      return draft.use("DeepObservable");
    case "primitive":
      return primitiveType(draft, prop, type.name);
    case "as-is":
      return type.node;
    case "class":
      return code`${draft.use("type")}.${type.convertsNull ? "convert" : "maybeConvert"}(${draft.evaluatedOnce(type.node, `${purpose} type`)})`;
    case "inline":
      return `${draft.use("type")}.maybeConvert(${hoistClass(draft, type.type, draft.name + pascalCase(purpose))})`;
    default:
      return `${draft.use("type")}.Any`;
  }
}

/** The expression that converts `value` for a type that only a setter can express. */
export function conversion(draft: Draft, { type, member }: Prop, value: string): Piece {
  if (type.kind === "construct") {
    const Type = draft.script.source(type.node);
    return code`${value} == null || ${value} instanceof ${Type} ? ${value} : new ${type.node}(${value})`;
  }
  if (type.kind !== "converter" && member.type.api === "can-map")
    return `typeof ${value} === ${draft.script.quote("string")} || ${draft.platform("Boolean")}(${value})`;
  if (type.kind !== "converter")
    return `${value} === ${draft.script.quote("")} || ${draft.platform("Boolean")}(${draft.use("stringToAny")}(${value}))`;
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
