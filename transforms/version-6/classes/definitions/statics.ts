import {
  code,
  isPrimitive,
  keyName,
  memberValue,
  memoize,
  type CanClass,
  type ClassMember,
} from "../../../../src/authoring.ts";
import type { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";
import { CONSTRUCT_HOOK, LEGACY_API, RESERVED_NAME, RUNTIME_DEFINITION } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import { assignAfter, isClassMethod, methodOf, triviaFor } from "./members.ts";

const RESERVED_STATICS =
  /^(instances|props|items|propertyDefaults|define|view|name|length|prototype|observedAttributes)$/;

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

function inspectStatics(plan: Plan, type: CanClass): void {
  for (const { name = "", value, role } of type.statics.all) {
    if (name === "init" || name === "setup") plan.keep(type, CONSTRUCT_HOOK, `a static ${name}`);
    else if (RESERVED_STATICS.test(name)) plan.keep(type, RESERVED_NAME, `static ${name}`);
    else if (name === "seal" && (role !== "value" || !isPrimitive(value))) plan.keep(type, RUNTIME_DEFINITION, "seal");
    else if (name === "defaults" && (type.api === "can-map" ? !staticDefaults(type) : type.parent?.staticMember(name)))
      plan.keep(type, LEGACY_API, "static defaults");
  }
}

/** Whether a static member told CanJS how the class works, which the new class says in its own way. */
const isSetting = ({ name, type }: ClassMember): boolean =>
  name === "seal" || (type.api === "can-map" && name === (type.family === "list" ? "Map" : "defaults"));

export function writeStatics(draft: Draft, type: CanClass): void {
  for (const member of type.statics.all) {
    if (isSetting(member)) continue;
    if (member.role === "accessor" || isClassMethod(member))
      draft.addMember(code`static ${methodOf(member)}`, triviaFor(member));
    else assignAfter(draft, draft.name, member);
  }
}

export const statics: Rule = { definition: inspectStatics };
