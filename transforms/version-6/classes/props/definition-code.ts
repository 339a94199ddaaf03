import {
  braces,
  code,
  Code,
  isFunction,
  keyName,
  memberValue,
  propertyNamed,
  triviaOf,
  type ClassMember,
  type Entry,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { canBeMethod } from "../code/functions.ts";
import { method } from "../code/function-edits.ts";
import type { Draft } from "../core/draft.ts";
import { convertingSetter, unwrappingEntries } from "./conversions.ts";
import { deepType } from "./deep-class.ts";
import { defaultEntry, getDefault } from "./defaults.ts";
import { eagerDefaults } from "./eager-defaults.ts";
import { asyncGetter } from "./getters.ts";
import { refusesSetValue, readProp, wrapsPlainData, type Prop } from "./prop.ts";
import { inheritedBehaviours, inheritedDefault, inheritedEntries, inheritedInitial } from "./redefinitions.ts";
import { ownSetter } from "./setters.ts";
import { needsSetter, typeExpression } from "./types.ts";

/**
 * What a prop without a type needs, so that it takes what it used to:
 * `inherit` where `propertyDefaults` gives it, else the type to write out.
 */
export type Fallback = "inherit" | "any" | "deep";

const isMultiline = (piece: Piece): boolean =>
  piece instanceof Code && (piece.layout.some((part) => part.includes("\n")) || piece.pieces.some(isMultiline));

function fallbackType(draft: Draft, prop: Prop, fallback: Fallback): string | undefined {
  if (inheritedBehaviours(prop.member).includes("type")) return undefined;
  if (fallback === "deep" && !prop.getter) return deepType(draft, prop.member.type);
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
  const isEager = eagerDefaults(draft.plan, owner.type).includes(prop);
  const trivia = definition && triviaOf(definition, definition.properties);

  const behaviour = (member: t.ObjectMember): Piece | undefined => {
    const value = memberValue(member);
    if (typeMembers.includes(member)) return type && member === typeMembers[0] ? code`type: ${type}` : undefined;
    if (member === initial?.member)
      return isEager ? undefined : defaultEntry(draft, prop, initial, wrapsPlainData(prop));
    if (member === setter?.member) return ownSetter(draft, prop, setter);
    if (value === prop.getter && prop.isAsync && isFunction(value)) return asyncGetter(value);
    if (value === prop.getter && canBeMethod(value) && refusesSetValue(prop, value))
      return method("get", value, code`\v(lastSet) `);
    if (keyName(member) === "resolver" && prop.resolver)
      return value === member ? method("value", prop.resolver) : code`value: ${value}`;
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
  const isCrowded = entries.length > 1 && initial !== undefined && initial.kind !== "value";
  return braces(
    script,
    entries,
    !isCrowded && !entries.some(({ piece }) => isMultiline(piece)) && (definition ?? true),
  );
}

/** Data that stood directly in a definition. It was a default, except on a DefineMap, where it was never serialized. */
export function valueDefinition(draft: Draft, member: ClassMember, fallback: Fallback): Piece {
  const { type: owner, value, name = "" } = member;
  const needsType = fallback !== "inherit" && !inheritedBehaviours(member).includes("type");
  const type = (): string => (fallback === "deep" ? deepType(draft, owner) : `${draft.use("type")}.Any`);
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
