import { connectionsIn, type CanClass } from "../../../../src/authoring.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { itemClass, open } from "./flow.ts";

/** Whether query logic reads a class's schema. */
export const queryingOf = classFacts(() => ({ queried: false }));

/** Notes that query logic, a store or a service reads a class's schema and makes instances of it. */
export function markQueried(plan: Plan, type: CanClass | undefined): void {
  open(plan, type);
  const item = type?.family === "list" ? itemClass(type) : type;
  for (const one of item?.lineage ?? []) queryingOf(plan, one).queried = true;
}

export const connections: Rule = {
  script(plan, script) {
    for (const { objectType, arrayType } of connectionsIn(script)) {
      markQueried(plan, objectType);
      markQueried(plan, arrayType);
    }
  },
};
