import {
  braces,
  code,
  isDiscarded,
  parentOf,
  staticValue,
  type CanClass,
  type Entry,
  type FindingKind,
  type Member,
  type t,
} from "../../../../src/authoring.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Draft } from "../core/draft.ts";
import { isLegacy, isObservable } from "../core/kinds.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { subclassesOf } from "../definitions/inheritance.ts";
import { declares } from "../definitions/statics.ts";
import { dataOf } from "./flow.ts";
import { namedKey, writtenTo } from "./instance-uses.ts";

const UNDECLARED_KEY: FindingKind = {
  id: "undeclared-key",
  message: "{name} is now observable and serialized. If it is not part of the data, declare it with enumerable: false.",
};

/** Undeclared keys that are assigned with `=`, which a DefineMap left as plain properties. */
const assignedKeysOf = classFacts(() => new Set<string>());

/** Whether data that we cannot see may have made a key a prop of a DefineMap before it was assigned. */
const mayBeData = (plan: Plan, type: CanClass, name: string): boolean =>
  dataOf(plan, type).open && type.api === "define" && !/^[_$]/.test(name);

export function isUnsealed(type: CanClass): boolean {
  const seal = staticValue(type.staticMember("seal"));
  return seal?.type === "BooleanLiteral" && !seal.value;
}

const BASE_METHODS =
  /^(on|off|one|listenTo|stopListening|dispatch|(add|remove)EventListener|get|set|(assign|update)(Deep)?|serialize|forEach|deleteKey|toString)$/;

/** Whether a class has a method from CanJS itself, which a prop of that name would hide on every instance. */
export const isBaseMethod = ({ family }: CanClass, name: string): boolean =>
  BASE_METHODS.test(name) || (family === "list" && name in Array.prototype);

function inspectAssignment(plan: Plan, use: Use, access: Member, type: CanClass): void {
  const { script, node } = use;
  const name = namedKey(use);
  if (name === undefined || type.member(name) || isBaseMethod(type, name)) return;
  assignedKeysOf(plan, type).add(name);
  // A sealed class could only be assigned the keys that its data had added.
  if (node.type !== "ThisExpression" || !isUnsealed(type)) return;
  plan.whenConverted(script.file, [type], () => {
    if (mayBeData(plan, type, name) && !dataOf(plan, type).dataKeys.has(name))
      script.report(access, UNDECLARED_KEY, { name });
  });
}

const isDeletion = (node: t.Node | undefined): boolean =>
  node?.type === "UnaryExpression" && node.operator === "delete";

/** A plain property becomes a prop, which `delete` does not reach. */
function inspectDeletion(plan: Plan, { script, access, name }: Use, type: CanClass): void {
  const deletion = parentOf(access) as t.Node;
  if (name === undefined || type.member(name) || access?.type !== "MemberExpression" || !isLegacy(type)) return;
  const cleared = code`${access} = undefined`;
  const clear = (): void => {
    if (type.lineage.some((one) => assignedKeysOf(plan, one).has(name)))
      script.replace(deletion, isDiscarded(deletion) ? cleared : code`(${cleared}, true)`);
  };
  plan.rewrite(deletion, [type], clear, { suitsLegacy: true });
}

/** Undeclared keys that were plain properties: assigned with `=`, and neither observable nor serialized. */
export function plainKeysOf(plan: Plan, type: CanClass): string[] {
  const { dataKeys } = dataOf(plan, type);
  const isInherited = (name: string): boolean =>
    type.lineage.slice(1).some((ancestor) => assignedKeysOf(plan, ancestor).has(name));
  const isDeclaredBelow = (name: string): boolean => subclassesOf(plan, type).some((subclass) => subclass.member(name));
  if (type.api === "simple-map") return [];
  const isProp = (name: string): boolean =>
    dataKeys.has(name) ||
    mayBeData(plan, type, name) ||
    declares(type, name) ||
    isInherited(name) ||
    isDeclaredBelow(name);
  return [...assignedKeysOf(plan, type)].filter((name) => !isProp(name));
}

/** A prop that holds anything, and is left out when its object is serialized. */
export function hiddenProp({ script, at }: Draft, name: string): Entry {
  const behaviours = [{ piece: `type: ${script.imports.use("type", at)}.Any` }, { piece: "enumerable: false" }];
  return { piece: code`${script.key(name)}: ${braces(script, behaviours, true)}` };
}

export const plainKeys: Rule = {
  findings: [UNDECLARED_KEY],
  use(plan, use) {
    const { access } = use;
    if (!access || use.call) return;
    for (const type of use.all("instance")) {
      if (!isObservable(type)) continue;
      if (writtenTo(access)) inspectAssignment(plan, use, access, type);
      else if (isDeletion(parentOf(access))) inspectDeletion(plan, use, type);
    }
  },
};
