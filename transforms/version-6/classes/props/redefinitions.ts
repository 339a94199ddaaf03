import {
  isPrimitive,
  keyName,
  memberValue,
  type ClassMember,
  type Entry,
  type FindingKind,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { functionOf, thisUses } from "../code/functions.ts";
import type { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";
import { getDefault, type Initial } from "./defaults.ts";
import { propOf, readProp, UNSUPPORTED_DEFINITION, type Prop } from "./prop.ts";
import { needsSetter } from "./types.ts";

export const INHERITED_DEFAULT: FindingKind = {
  id: "inherited-default",
  message:
    "The default that {name} inherits now passes through this definition's type and setter. Check its first value.",
};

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

export function inspectInheritedDefault(plan: Plan, prop: Prop): void {
  const { member, setter, type } = prop;
  const inherited = inheritedInitial(prop);
  if (!inherited) return;
  const fn = inherited.initial.kind === "call" ? functionOf(inherited.initial.node) : undefined;
  if (fn && thisUses(fn).length > 0) return plan.keep(member.type, UNSUPPORTED_DEFINITION, member.name);
  const { node } = inherited.initial;
  const typeOfLiteral = /^(String|Numeric|Boolean)Literal$/.exec(node.type)?.[1]?.replace("Numeric", "Number");
  const passesUnchanged =
    node.type === "NullLiteral" ||
    /^(none|any|deep)$/.test(type.kind) ||
    (type.kind === "primitive" && type.name === typeOfLiteral);
  if (passesUnchanged && !setter && !needsSetter(type)) return;
  plan.report(member.node, [member.type], INHERITED_DEFAULT, { name: member.name ?? "" });
}

/** One key of the parent's definition of a prop. */
const parentsOwn = ({ script }: Draft, { type, name = "" }: ClassMember, key: string): string =>
  `${script.source(type.superNode as t.Node)}.props${script.access(name)}.${key}`;

/** CanJS 5 kept a parent's default when a subclass redefined the prop. */
export function inheritedDefault(draft: Draft, prop: Prop): Piece | undefined {
  const inherited = inheritedInitial(prop);
  if (!inherited) return undefined;
  const { initial, owner } = inherited;
  if (initial.kind === "value" && isPrimitive(initial.node))
    return `default: ${owner.type.script.source(initial.node)}`;
  return getDefault(draft, parentsOwn(draft, prop.member, "default"));
}

/** The keys that a definition has in CanJS 6, by the behaviour that each gave in can-map. */
function behavioursOf({ definition, type, setter, getter, isAsync }: Prop): Map<string, string> {
  const behaviours = new Map<string, string>();
  if (type.kind !== "none") behaviours.set("type", "type");
  if (setter ?? needsSetter(type)) behaviours.set("set", "set");
  if (getter) behaviours.set("get", isAsync ? "async" : "get");
  const serialize = definition?.properties.find((one) => keyName(one) === "serialize") as t.ObjectMember | undefined;
  if (serialize)
    behaviours.set("serialize", memberValue(serialize).type === "BooleanLiteral" ? "enumerable" : "serialize");
  return behaviours;
}

/** A member's own definition, if it has one, and then those of its ancestors. */
const definitionsOf = ({ type, name = "" }: ClassMember): Prop[] =>
  type.lineage.flatMap((one) => propOf(one.members.named.get(name)) ?? []);

/** The keys that a redefined prop takes from its parent's definition: can-map merged the two. */
export function inheritedBehaviours(member: ClassMember): string[] {
  if (member.type.api !== "can-map" || !member.type.parent) return [];
  const found = new Map<string, string | undefined>();
  for (const prop of definitionsOf(member)) {
    for (const [behaviour, key] of behavioursOf(prop))
      if (!found.has(behaviour)) found.set(behaviour, prop.member === member ? undefined : key);
  }
  return [...found.values()].filter((key) => key !== undefined);
}

/**
 * Whether a merged definition would need a type and a setter, or a setter and `async`, to become one function.
 * Also where plain data redefines a prop, whose inherited `value` then still won.
 */
export function hasClashingBehaviours(member: ClassMember): boolean {
  const props = member.type.api === "can-map" ? definitionsOf(member) : [];
  if (member.role === "value" && props.some(({ initial }) => initial)) return true;
  const converting = props.filter(({ type, setter }) => type.kind !== "none" || setter);
  const mixesConversions = converting.length > 1 && converting.some(({ type }) => needsSetter(type));
  return mixesConversions || (props.some(({ isAsync }) => isAsync) && props.some(({ setter }) => setter));
}

export const inheritedEntries = (draft: Draft, member: ClassMember): Entry[] =>
  inheritedBehaviours(member).map((key) => ({ piece: `${key}: ${parentsOwn(draft, member, key)}` }));
