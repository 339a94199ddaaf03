import {
  append,
  callOf,
  classesOf,
  isDiscarded,
  keyName,
  memberName,
  memoize,
  parentOf,
  scriptOf,
  thisOwner,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import { isClassMethod } from "./members.ts";

const superCallsIn = memoize((script: Script) => {
  const calls = new Map<CanClass, t.Node[]>();
  for (const member of script.members("_super"))
    for (const type of classesOf(member.object, "instance", "class")) append(calls, type, member);
  return calls;
});

/** The `this._super` of a class's own methods. */
const superCalls = (type: CanClass): t.Node[] => superCallsIn(scriptOf(type.node)).get(type) ?? [];

function inspectSuperCalls(plan: Plan, type: CanClass): void {
  const members = [...type.members.all, ...type.statics.all];
  for (const use of superCalls(type)) {
    const method = members.find(({ value }) => value === thisOwner(use));
    const isCalled = callOf(use) ?? /^(apply|call)$/.test(memberName(parentOf(use)) ?? "");
    if (!method || !isClassMethod(method) || !isCalled) plan.keep(type, LEGACY_API, "_super");
  }
}

export function writeSuperCalls(type: CanClass): void {
  const script = scriptOf(type.node);
  for (const use of superCalls(type)) {
    const owner = thisOwner(use);
    const name = keyName(owner) ?? keyName(parentOf(owner)) ?? "";
    const call = callOf(use) ?? callOf(parentOf(use) as t.Node);
    // Every legacy class had an empty init, and the new ones have none.
    const isEmptyInit = name === "init" && !type.parent?.member(name);
    if (isEmptyInit && call && isDiscarded(call)) script.statements.remove(parentOf(call) as t.Node);
    else if (isEmptyInit && call) script.replace(call, "undefined");
    else script.replace(use, `super${script.access(name)}`);
  }
}

/** can-construct-super's `this._super` becomes `super.method`. */
export const constructSuper: Rule = { only: "observables", definition: inspectSuperCalls };
