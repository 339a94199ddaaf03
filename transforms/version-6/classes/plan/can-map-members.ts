import { keyName, memberValue, memoize, type CanClass, type ClassMember, type t } from "../../../../src/authoring.ts";
import { needsSetter } from "./prop-types.ts";
import { readProp, type Prop } from "./props.ts";

/** The entries of a can-map's static `defaults`, as members. Undefined if they are not all written out. */
export const staticDefaults = memoize((type: CanClass): ClassMember[] | undefined => {
  const defaults = type.api === "can-map" ? type.statics.named.get("defaults")?.value : undefined;
  if (!defaults) return [];
  if (defaults.type !== "ObjectExpression" || type.family !== "map") return undefined;
  const members = defaults.properties.map((node): ClassMember => {
    const isPlain = node.type === "ObjectProperty";
    const value = isPlain ? memberValue(node) : node;
    return { name: isPlain ? keyName(node) : undefined, role: "value", node, value, type };
  });
  return members.every(({ name }) => name !== undefined && !type.member(name)) ? members : undefined;
});

/** Whether a class or an ancestor has a member, or a static default, with this name. */
export const declares = (type: CanClass, name: string): boolean =>
  type.member(name) !== undefined ||
  type.lineage.some((one) => staticDefaults(one)?.some((member) => member.name === name));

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
  type.lineage.flatMap((one) => {
    const member = one.members.named.get(name);
    return member?.role === "prop" ? [readProp(member)] : [];
  });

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
