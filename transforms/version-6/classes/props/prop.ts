import {
  definitionOf,
  keyName,
  memberValue,
  memoize,
  propertyNamed,
  returnsOf,
  type ClassMember,
  type FindingKind,
  type t,
} from "../../../../src/authoring.ts";
import { arity, functionOf } from "../code/functions.ts";
import { RUNTIME_DEFINITION } from "../core/reasons.ts";
import { canConvertIn } from "./conversions.ts";
import { readInitial, type Initial } from "./defaults.ts";
import { canBeAsync } from "./getters.ts";
import { ASYNC_SETTER, currentIndexIn, readSetter, type Setter } from "./setters.ts";
import { symbolTypeOf } from "./symbol-types.ts";
import { needsSetter, readType, type PropType } from "./types.ts";

export const UNSUPPORTED_DEFINITION: FindingKind = {
  id: "unsupported-definition",
  message:
    "{class} is kept: CanJS 6 has no form for the definition of {name}. Simplify it to a type, a default, get and set.",
};

/** A legacy property definition, read once for both the plan and the new code. */
export interface Prop {
  member: ClassMember;
  /** Undefined for a shorthand. */
  definition: t.ObjectExpression | undefined;
  type: PropType;
  typeMembers: t.ObjectMember[];
  initial: Initial | undefined;
  setter: Setter | undefined;
  getter: t.Node | undefined;
  /** Its `get(lastSet, resolve)` can become `async(resolve, lastSet)`. */
  isAsync: boolean;
  resolver: t.Function | undefined;
  obstacle: FindingKind | undefined;
}

/** Whether a definition asks for something that CanJS 6 cannot express. */
function isUnsupported({ member, definition, type, setter, getter, resolver, initial }: Prop): boolean {
  const isCanMap = member.type.api === "can-map";
  const hasFunctions = (setter ?? getter ?? resolver) !== undefined;
  if (type.kind === "unsupported" || (isCanMap && propertyNamed(definition, "remove"))) return true;
  if (isCanMap && !resolver && propertyNamed(definition, "resolver")) return true;
  if (member.name === "*" || member.name === "#")
    return needsSetter(type) || type.kind === "compute" || hasFunctions || initial !== undefined;
  if (type.kind === "compute") return hasFunctions || isCanMap;
  return needsSetter(type) && (resolver !== undefined || (setter !== undefined && !canConvertIn(setter.fn)));
}

function obstacleIn(prop: Prop): FindingKind | undefined {
  const { member, definition, setter } = prop;
  if (definition && (definition !== member.value || definition.properties.some((one) => keyName(one) === undefined)))
    return RUNTIME_DEFINITION;
  if (propertyNamed(definition, "set") && !setter) return ASYNC_SETTER;
  return isUnsupported(prop) ? UNSUPPORTED_DEFINITION : undefined;
}

export const readProp = memoize((member: ClassMember): Prop => {
  const owner = member.type;
  const definition = symbolTypeOf(member.value) ? undefined : definitionOf(member);
  const named = (name: string): t.ObjectMember | undefined => propertyNamed(definition, name);
  const valueOf = (name: string): t.Node | undefined => named(name) && memberValue(named(name) as t.ObjectMember);
  const typeMembers = [named("Type"), named("type")].filter((one) => one !== undefined);
  const typeNode = definition ? (valueOf("Type") ?? valueOf("type")) : member.value;
  const resolverKey = owner.api === "can-map" ? "resolver" : "value";
  const given = functionOf(valueOf(resolverKey));
  const resolver = given && (arity(given) > 0 || resolverKey === "resolver") ? given : undefined;
  const oldDefault = resolver && resolverKey === "value" ? undefined : named("value");
  const initial = named("default") ?? oldDefault ?? named("Default") ?? named("Value");
  const setMember = named("set");
  const getter = valueOf("get");
  let type = readType(typeNode, owner, definition !== undefined && !named("Type"));
  // A getter without parameters never sees what is set, so nothing is ever converted.
  if (needsSetter(type) && !setMember && functionOf(getter)?.params.length === 0) type = { kind: "any" };
  const prop: Prop = {
    member,
    definition,
    type,
    typeMembers,
    initial: initial && readInitial(initial),
    setter: setMember && readSetter(setMember, currentIndexIn(owner)),
    getter,
    isAsync: !setMember && !needsSetter(type) && canBeAsync(getter),
    resolver,
    obstacle: undefined,
  };
  prop.obstacle = obstacleIn(prop);
  return prop;
});

/** The prop that a member defines, if it is one. */
export const propOf = (member: ClassMember | undefined): Prop | undefined =>
  member?.role !== "prop" ? undefined : readProp(member);

/** On CanJS 6, a setter that stores a value throws beside a getter without parameters. A can-map let it pass. */
export function refusesSetValue({ member, setter }: Prop, getter: t.Function): boolean {
  const fn = setter && functionOf(memberValue(setter.member));
  const stores = fn && (fn.params.length === 0 || setter.resolves.length + returnsOf(fn).length > 0);
  return member.type.api === "can-map" && stores === true && getter.params.length === 0;
}

/** Whether a prop makes the plain data that it is given observable. */
export const wrapsPlainData = ({ type, member: { type: owner } }: Prop): boolean =>
  type.kind === "deep" || (type.kind === "none" && owner.family === "map" && !owner.member("*"));
