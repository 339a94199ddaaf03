import { classesIn, memoize, type CanClass, type ProjectFile, type Script } from "../../../../src/authoring.ts";
import { listAdditionsAround } from "../core/legacy-data.ts";
import { bringsRepairs } from "../core/needed-repairs.ts";
import { anyScriptAround, classesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";

export const isCanMap = ({ api }: CanClass): boolean => api === "can-map";

export const usesModel = anyScriptAround((script) =>
  classesIn(script).some(({ base }) => base.name.startsWith("Model")),
);

/** Whether a prop may hold an observable that has `.attr()` and is no can-map. */
export const usesSimpleMap = anyScriptAround(
  ({ text, imports }) => /\bSimpleMap\b|can-simple-map/.test(text) && imports.ofCan.length > 0,
);

const canMapsAmong = memoize((types: readonly CanClass[]) => types.filter(isCanMap));

/** The can-map and can-list classes whose instances can reach a script. */
export const canMapsAround = (plan: Plan, { file }: Pick<Script, "file">): CanClass[] =>
  canMapsAmong(classesAround(plan, file));

const allBringRepairs = memoize((types: CanClass[]) => types.every(bringsRepairs));

/** Whether the can-maps around a file can be converted one by one. That takes the compatibility module. */
export const canMix = (plan: Plan, file: ProjectFile): boolean => allBringRepairs(canMapsAround(plan, { file }));

const someStay = memoize((plan: Plan) => memoize((types: CanClass[]) => types.some((type) => !plan.converts(type))));

/** Whether a can-map or a model can still reach a file after this run. Ask only once every fate is final. */
export const meetsLegacyMaps = (plan: Plan, file: ProjectFile): boolean =>
  usesModel(plan, file) ||
  file.scripts.some((script) => listAdditionsAround(script).length > 0) ||
  someStay(plan)(canMapsAround(plan, { file }));

const tiedGroups = memoize<Plan, Set<CanClass[]>>(() => new Set());

/** Nested data may be an instance of any can-map class. Where the two kinds cannot mix, all share one fate. */
export function tieUnlessMixable(plan: Plan, script: Script): void {
  const types = canMapsAround(plan, script);
  if (canMix(plan, script.file) || tiedGroups(plan).has(types)) return;
  tiedGroups(plan).add(types);
  plan.tie(types);
  if (usesModel(plan, script.file))
    for (const type of types) plan.keep(type, LEGACY_API, ".attr() on data that may be a can.Model");
}
