import {
  baseOf,
  braces,
  code,
  Code,
  isFunction,
  isPrimitive,
  keyName,
  memberValue,
  propertyNamed,
  soleValue,
  triviaOf,
  type ClassMember,
  type Entry,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { inheritedBehaviours } from "../plan/can-map-members.ts";
import { eagerDefaults } from "../plan/eager-defaults.ts";
import { canBeMethod, functionOf, thisUses } from "../plan/functions.ts";
import { needsSetter } from "../plan/prop-types.ts";
import { inheritedInitial, readProp, type Initial, type Prop } from "../plan/props.ts";
import { deepClass } from "./bare.ts";
import type { Draft } from "./draft.ts";
import { bodyOf, functionExpression, method, newMethod } from "./functions.ts";
import { operand } from "./list-calls.ts";
import { typeExpression } from "./prop-types.ts";
import { convertingSetter, ownSetter } from "./setters.ts";

/**
 * What a prop without a type needs, so that it takes what it used to:
 * `inherit` where `propertyDefaults` gives it, else the type to write out.
 */
export type Fallback = "inherit" | "any" | "deep";

/** The key of a member as it is written. */
export const keyOf = (node: t.Node): Piece => {
  const { key, computed } = node as t.ObjectProperty;
  return computed ? code`[${key}]` : key;
};

const getDefault = (draft: Draft, value: Piece): Piece => newMethod("get default()", draft.returns(value));

function callOfDefault(draft: Draft, node: t.Node, name: string): Piece {
  const fn = functionOf(node);
  const written = node.type === "ObjectMethod" ? code`(${functionExpression(node)})` : operand(node);
  const callee = node.type === "CallExpression" ? draft.hoist(`${name} default`, node) : written;
  return fn && thisUses(fn).length === 0 ? code`${callee}()` : code`${callee}.call(this)`;
}

function defaultEntry(draft: Draft, prop: Prop, { kind, member, node }: Initial, isDeep: boolean): Piece {
  const name = prop.member.name ?? "";
  const base = baseOf(soleValue(node));
  if (kind === "construct" && base) {
    const isConverted = isDeep || prop.type.kind === "class" || prop.type.kind === "inline";
    return getDefault(
      draft,
      !isConverted ? `new ${deepClass(draft.script, base.family, draft.at)}()` : base.family === "list" ? "[]" : "{}",
    );
  }
  if (kind === "construct") return getDefault(draft, code`new ${draft.evaluatedOnce(node, `${name} class`)}()`);
  if (kind === "call") {
    const isPlain = canBeMethod(node) && !node.async && !node.generator && node.params.length === 0;
    return isPlain ? code`get default\v() ${bodyOf(node)}` : getDefault(draft, callOfDefault(draft, node, name));
  }
  const value = draft.evaluatedOnce(node, `${name} default`);
  if (kind === "either") {
    const text = typeof value === "string" ? value : draft.script.source(node);
    return getDefault(
      draft,
      code`typeof ${value} === ${draft.script.quote("function")} ? ${text}.call(this) : ${text}`,
    );
  }
  return value === node && keyName(member) === "default" ? member : code`default: ${value}`;
}

/** One key of the parent's definition of a prop. */
const parentsOwn = ({ script }: Draft, { type, name = "" }: ClassMember, key: string): string =>
  `${script.source(type.superNode as t.Node)}.props${script.access(name)}.${key}`;

/** CanJS 5 kept a parent's default when a subclass redefined the prop. */
function inheritedDefault(draft: Draft, prop: Prop): Piece | undefined {
  const inherited = inheritedInitial(prop);
  if (!inherited) return undefined;
  const { initial, owner } = inherited;
  if (initial.kind === "value" && isPrimitive(initial.node))
    return `default: ${owner.type.script.source(initial.node)}`;
  return getDefault(draft, parentsOwn(draft, prop.member, "default"));
}

const inheritedEntries = (draft: Draft, member: ClassMember): Entry[] =>
  inheritedBehaviours(member).map((key) => ({ piece: `${key}: ${parentsOwn(draft, member, key)}` }));

/** The `"compute"` type read from and wrote to an observable value that the prop was given. */
function unwrappingEntries(draft: Draft): Entry[] {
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

function asyncGetter(getter: t.Function): Piece {
  const [lastSet, resolve] = getter.params as [t.Node, t.Node];
  return method("async", getter, code`\v(${resolve}, ${lastSet}) `);
}

const isMultiline = (piece: Piece): boolean =>
  piece instanceof Code && (piece.layout.some((part) => part.includes("\n")) || piece.pieces.some(isMultiline));

function fallbackType(draft: Draft, prop: Prop, fallback: Fallback): string | undefined {
  if (inheritedBehaviours(prop.member).includes("type")) return undefined;
  if (fallback === "deep" && !prop.getter) return draft.use("DeepObservable");
  // A default that no getter gives would make its own type the only one allowed.
  const setsType = (prop.initial ?? inheritedInitial(prop)?.initial)?.kind === "value";
  return fallback !== "inherit" && setsType ? `${draft.use("type")}.Any` : undefined;
}

/** A resolver's value was serialized, and now is only on request. */
function needsEnumerable({ member, definition, resolver, getter }: Prop): boolean {
  const wildcard = member.type.member("*");
  const isDecided = [definition, wildcard && readProp(wildcard).definition].some(
    (one) => propertyNamed(one, "serialize") ?? propertyNamed(one, "enumerable"),
  );
  return resolver !== undefined && !getter && !isDecided;
}

/** A prop's definition in CanJS 6. */
export function definitionFor(draft: Draft, prop: Prop, fallback: Fallback): Piece {
  const { script } = draft;
  const { definition, initial, setter, typeMembers, member: owner } = prop;
  const inherited = inheritedDefault(draft, prop);
  const type = typeExpression(draft, prop) ?? fallbackType(draft, prop, fallback);
  const isDeep =
    prop.type.kind === "deep" || (prop.type.kind === "none" && owner.type.family === "map" && !owner.type.member("*"));
  const isEager = eagerDefaults(draft.plan, owner.type).includes(prop);
  const trivia = definition && triviaOf(definition, definition.properties);

  const behaviour = (member: t.ObjectMember): Piece | undefined => {
    const value = memberValue(member);
    if (typeMembers.includes(member)) return type && member === typeMembers[0] ? code`type: ${type}` : undefined;
    if (member === initial?.member) return isEager ? undefined : defaultEntry(draft, prop, initial, isDeep);
    if (member === setter?.member) return ownSetter(draft, prop, setter);
    if (value === prop.getter && prop.isAsync && isFunction(value)) return asyncGetter(value);
    return keyName(member) === "serialize" && value.type === "BooleanLiteral" ? code`enumerable: ${value}` : member;
  };
  const members = (definition?.properties ?? []) as t.ObjectMember[];
  const entries: Entry[] = members.flatMap((member) => {
    const piece = behaviour(member);
    return piece ? [{ piece, trivia: trivia?.get(member) }] : [];
  });
  if (type && typeMembers.length === 0) entries.unshift({ piece: code`type: ${type}` });
  if (inherited) entries.push({ piece: inherited });
  if (needsSetter(prop.type) && !setter) entries.push({ piece: convertingSetter(draft, prop) });
  if (prop.type.kind === "compute") entries.push(...unwrappingEntries(draft));
  if (needsEnumerable(prop)) entries.unshift({ piece: "enumerable: true" });
  entries.push(...inheritedEntries(draft, owner));

  if (!definition && type && entries.length === 1) return type;
  if (definition && entries.length === members.length && entries.every(({ piece }, index) => piece === members[index]))
    return definition;
  return braces(script, entries, !entries.some(({ piece }) => isMultiline(piece)) && (definition ?? true));
}

/** Data that stood directly in a definition. It was a default, except on a DefineMap, where it was never serialized. */
export function valueDefinition(draft: Draft, member: ClassMember, fallback: Fallback): Piece {
  const { type: owner, value, name = "" } = member;
  const needsType = fallback !== "inherit" && !inheritedBehaviours(member).includes("type");
  const type = (): string => (fallback === "deep" ? draft.use("DeepObservable") : `${draft.use("type")}.Any`);
  const isCopied = owner.api === "can-map" && /^(Object|Array)Expression$/.test(value.type);
  const pieces = [
    ...(needsType ? [`type: ${type()}`] : []),
    isCopied ? getDefault(draft, value) : code`default: ${draft.evaluatedOnce(value, `${name} default`)}`,
    ...(owner.api === "define" ? ["enumerable: false"] : []),
  ];
  return braces(draft.script, [...pieces.map((piece) => ({ piece })), ...inheritedEntries(draft, member)], !isCopied);
}

/** `get x()` and `set x()` as a prop, which a subclass or an element can take over. */
export function accessorDefinition(draft: Draft, halves: readonly Entry[]): Piece {
  const entries = halves.map(({ piece, trivia }, index) => {
    const node = piece as t.ObjectMethod;
    return { piece: method(node.kind, node), trivia: index > 0 ? trivia : undefined };
  });
  return braces(draft.script, entries, false);
}
