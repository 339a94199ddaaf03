import { classesIn, memoize, type CanClass, type Script } from "../../../../src/authoring.ts";
import { anyScriptAround, classesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";

export const isCanMap = ({ api }: CanClass): boolean => api === "can-map";

export const usesModel = anyScriptAround((script) =>
  classesIn(script).some(({ base }) => base.name.startsWith("Model")),
);

const canMapsAmong = memoize((types: readonly CanClass[]) => types.filter(isCanMap));

/** The can-map and can-list classes whose instances can reach a script. */
export const canMapsAround = (plan: Plan, { file }: Script): CanClass[] => canMapsAmong(classesAround(plan, file));

const tiedGroups = memoize<Plan, Set<CanClass[]>>(() => new Set());

/** Nested data may be an instance of any can-map class, and no call suits both a can-map and an ObservableObject. */
export function tieAround(plan: Plan, script: Script): void {
  const types = canMapsAround(plan, script);
  if (tiedGroups(plan).has(types)) return;
  tiedGroups(plan).add(types);
  plan.tie(types);
  if (usesModel(plan, script.file))
    for (const type of types) plan.keep(type, LEGACY_API, ".attr() on data that may be a can.Model");
}
