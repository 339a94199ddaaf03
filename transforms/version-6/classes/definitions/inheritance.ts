import type { CanClass } from "../../../../src/authoring.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Rule } from "../core/rule.ts";

export const subclassesOf = classFacts((): CanClass[] => []);

/** A class and its subclasses share one fate. */
export const inheritance: Rule = {
  definition(plan, type) {
    if (!type.parent) return;
    subclassesOf(plan, type.parent).push(type);
    plan.tie([type.parent, type]);
  },
};
