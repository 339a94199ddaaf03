import {
  bindingOf,
  callOf,
  definitionOf,
  enclosingFunction,
  globalName,
  isDiscarded,
  isFunction,
  isPrimitive,
  keyName,
  memberValue,
  memoize,
  parentOf,
  propertyNamed,
  returnsOf,
  soleValue,
  valuesOf,
  type ClassMember,
  type t,
} from "../../../../src/authoring.ts";
import type { ReasonId } from "../findings.ts";
import {
  arity,
  canBeMethod,
  functionOf,
  isLastToRun,
  lastStatement,
  returnStatements,
  usesArguments,
} from "./functions.ts";
import { needsSetter, readType, type PropType } from "./prop-types.ts";

/** `call`: a function gives it. `construct`: `Default`. `either`: a value that may turn out to be a function. */
export interface Initial {
  kind: "value" | "call" | "construct" | "either";
  member: t.ObjectMember;
  node: t.Node;
}

export interface Setter {
  member: t.ObjectMember;
  /** Undefined if it is not written in place. */
  fn: t.Function | undefined;
  /** The calls of `resolve` that become `return`. */
  resolves: t.Node[];
  /** Its one `resolve` always runs, so it needs no second parameter to refuse a value. */
  alwaysResolves: boolean;
}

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
  obstacle: ReasonId | undefined;
}

function isPlatformFunction(node: t.Node): boolean {
  const path = globalName(soleValue(node))?.split(".") ?? [];
  const found = path.reduce<unknown>((owner, key) => (owner ? Reflect.get(Object(owner), key) : undefined), globalThis);
  return path.length > 0 && typeof found === "function";
}

function readInitial(member: t.ObjectMember): Initial {
  const node = memberValue(member);
  if (/^[A-Z]/.test(keyName(member) ?? "")) return { kind: "construct", member, node };
  if (functionOf(node) || isPlatformFunction(node)) return { kind: "call", member, node };
  const isNamed = node.type === "Identifier" || node.type === "MemberExpression";
  const mayBeFunction = valuesOf(node).some(
    ({ kind }) => kind === "unknown" || kind === "external" || kind === "class",
  );
  const isPlatformValue = /^(location|navigator|document|Math|Number|process)\b/.test(
    globalName(soleValue(node)) ?? "",
  );
  return { kind: isNamed && mayBeFunction && !isPlatformValue ? "either" : "value", member, node };
}

/** Undefined if the setter resolves in a way that `return` cannot express. */
function readSetter(member: t.ObjectMember, currentIndex: number): Setter | undefined {
  const node = memberValue(member);
  const fn = functionOf(node);
  const plain = { member, fn: isFunction(node) ? node : undefined, resolves: [], alwaysResolves: false };
  if (!fn || fn.params.length < 2) return plain;
  const uses = fn.params.slice(1, currentIndex).map((param) => bindingOf(param)?.references);
  if (
    usesArguments(fn) ||
    fn.async ||
    uses.includes(undefined) ||
    uses.slice(1).some((references) => references?.length)
  )
    return undefined;
  const calls = (uses[0] ?? []).map(callOf);
  if (fn !== node) return calls.length === 0 && fn.params.length <= currentIndex ? plain : undefined;
  const isFinal = (call: t.Node | undefined): call is t.CallExpression =>
    call?.type === "CallExpression" &&
    call.arguments.length === 1 &&
    enclosingFunction(call) === fn &&
    (isDiscarded(call) ? isLastToRun(parentOf(call) as t.Node) : returnsOf(fn).includes(call));
  if (!calls.every(isFinal)) return undefined;
  const [only] = calls;
  const isUnconditional =
    only === fn.body ||
    (parentOf(only) === lastStatement(fn) && returnStatements(fn).every(({ argument }) => argument === only));
  return {
    ...plain,
    resolves: calls,
    alwaysResolves: calls.length === 1 && isUnconditional && fn.params.length <= currentIndex,
  };
}

/** `async` waits for a promise that is returned, which `get` did not. */
function canBeAsync(getter: t.Node | undefined): boolean {
  if (
    !getter ||
    !canBeMethod(getter) ||
    getter.async ||
    arity(getter) !== 2 ||
    getter.params.length !== 2 ||
    usesArguments(getter)
  )
    return false;
  const lastSet = bindingOf(getter.params[0]);
  const isNoPromise = (node: t.Node): boolean =>
    isPrimitive(node) ||
    /^(Array|Object)Expression$/.test(node.type) ||
    (lastSet !== undefined && bindingOf(node) === lastSet);
  return returnsOf(getter).every(isNoPromise);
}

/** Whether a definition asks for something that CanJS 6 cannot express. */
function isUnsupported({ member, definition, type, setter, getter, resolver, initial }: Prop): boolean {
  const isCanMap = member.type.api === "can-map";
  const hasFunctions = (setter ?? getter ?? resolver) !== undefined;
  if (type.kind === "unsupported" || (isCanMap && propertyNamed(definition, "remove"))) return true;
  if (member.name === "*" || member.name === "#")
    return needsSetter(type) || type.kind === "compute" || hasFunctions || initial !== undefined;
  if (type.kind === "compute") return hasFunctions || isCanMap;
  return needsSetter(type) && (resolver !== undefined || (setter !== undefined && !canConvertIn(setter.fn)));
}

function obstacleIn(prop: Prop): ReasonId | undefined {
  const { member, definition, setter } = prop;
  const has = (name: string): boolean => propertyNamed(definition, name) !== undefined;
  if (definition && (definition !== member.value || definition.properties.some((one) => keyName(one) === undefined)))
    return "runtime-definition";
  if (member.name === "#" && (has("added") || has("removed"))) return "list-events";
  if (has("set") && !setter) return "async-setter";
  return isUnsupported(prop) ? "unsupported-definition" : undefined;
}

/** Whether a conversion can be put at the top of a setter. */
const canConvertIn = (fn: t.Function | undefined): boolean =>
  fn !== undefined && canBeMethod(fn) && !usesArguments(fn) && (fn.params[0]?.type ?? "Identifier") === "Identifier";

export const readProp = memoize((member: ClassMember): Prop => {
  const owner = member.type;
  const definition = definitionOf(member);
  const named = (name: string): t.ObjectMember | undefined => propertyNamed(definition, name);
  const valueOf = (name: string): t.Node | undefined => named(name) && memberValue(named(name) as t.ObjectMember);
  const typeMembers = [named("Type"), named("type")].filter((one) => one !== undefined);
  const typeNode = definition ? (valueOf("Type") ?? valueOf("type")) : member.value;
  const valueFunction = functionOf(valueOf("value"));
  const resolver = owner.api === "define" && valueFunction && arity(valueFunction) > 0 ? valueFunction : undefined;
  const initial = named("default") ?? (resolver ? undefined : named("value")) ?? named("Default") ?? named("Value");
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
    setter: setMember && readSetter(setMember, owner.api === "can-map" ? 3 : 2),
    getter,
    isAsync: !setMember && !needsSetter(type) && canBeAsync(getter),
    resolver,
    obstacle: undefined,
  };
  prop.obstacle = obstacleIn(prop);
  return prop;
});

/** The nearest ancestor's default for a prop that a subclass redefines without one. CanJS 5 kept it. */
export function inheritedInitial({
  member,
  initial,
  getter,
  resolver,
}: Prop): { initial: Initial; owner: ClassMember } | undefined {
  if (initial || getter || resolver) return undefined;
  for (const ancestor of member.type.lineage.slice(1)) {
    const owner = ancestor.members.named.get(member.name ?? "");
    if (owner?.role === "value" && ancestor.api === "can-map")
      return { initial: { kind: "value", member: owner.node as t.ObjectMember, node: owner.value }, owner };
    const inherited = owner?.role === "prop" ? readProp(owner) : undefined;
    if (owner && inherited?.initial && !inherited.getter) return { initial: inherited.initial, owner };
  }
  return undefined;
}
