import { valuesOf, type ClassMember } from "../../../../src/authoring.ts";
import { anyCollection } from "../../../compat/parts/list-methods.ts";
import { needRepair } from "../core/needed-repairs.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { dataOf, propClass } from "../data/flow.ts";
import { isListValue, isNoList } from "./recognition.ts";

/** Whether a prop's type is a list class, and it may be given something other than an array. */
function mayGetCollection(plan: Plan, { type, name = "" }: ClassMember): "seen" | "unseen" | undefined {
  if (propClass(type, name)?.family !== "list") return undefined;
  const { writes, open, bound } = dataOf(plan, type);
  const isSeen = (writes.get(name) ?? []).flatMap(valuesOf).some(isNoList);
  return isSeen
    ? "seen"
    : open || bound.some((one) => one.name === name && !one.values.every(isListValue))
      ? "unseen"
      : undefined;
}

/** A legacy list took the values of anything. An ObservableArray finds none in a Set, and throws on an object. */
export const listCollections: Rule = {
  only: "observables",
  conclude(plan, type) {
    for (const member of type.members.all) {
      const given = mayGetCollection(plan, member);
      if (given) needRepair(plan, anyCollection, type.node, [type], { isShown: given === "seen" });
    }
  },
};
