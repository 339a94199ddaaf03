import { literalOf, propertyNamed, type CanClass, type t } from "../../../../src/authoring.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";

const givenInitOf = classFacts(() => ({ isGiven: false }));

/** A legacy constructor called whatever `init` the instance had once it was filled, even one that came with its data. */
export function noteGivenInit(plan: Plan, type: CanClass, data: t.Node | undefined): void {
  if (type.family !== "map" || !propertyNamed(literalOf(data), "init")) return;
  if (type.form === "bare") plan.keep(type, LEGACY_API, "an init among its data");
  // The base class makes the call, so that no subclass repeats it.
  else givenInitOf(plan, type.lineage.at(-1) ?? type).isGiven = true;
}

/** Whether some instance of a class, or of a relative, is given an `init`. */
export const mayBeGivenInit = (plan: Plan, type: CanClass): boolean =>
  givenInitOf(plan, type.lineage.at(-1) ?? type).isGiven;
