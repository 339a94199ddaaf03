import { memoize, type CanClass } from "../../../../src/authoring.ts";
import type { ClassPlan, Plan } from "./plan.ts";

/** Gives a subject its own record for each class, made when it is first asked for. */
export function classFacts<Facts>(create: () => Facts): (plan: Plan, type: CanClass) => Facts {
  const factsOf = memoize<ClassPlan, Facts>(create);
  return (plan, type) => factsOf(plan.of(type));
}
