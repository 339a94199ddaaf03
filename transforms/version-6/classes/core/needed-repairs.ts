import { memoize, scriptOf, type CanClass, type ProjectFile, type t } from "../../../../src/authoring.ts";
import { hasCompatModule, useRepair, type Part } from "../../../compat/index.ts";
import { filesAround } from "./neighbours.ts";
import type { Plan } from "./plan.ts";

const repairsByPlace = memoize<Plan, Map<unknown, Set<Part>>>(() => new Map());

/** A repair serves the package whose code calls for it, and the files whose values can reach that code. */
const placesOf = (plan: Plan, file: ProjectFile): unknown[] => [
  plan.project.manifestOf(file.path).folder,
  filesAround(plan, file),
];

/** Has every converted class that a file's code may meet bring a repair. */
export function addRepair(plan: Plan, part: Part, file: ProjectFile): void {
  const byPlace = repairsByPlace(plan);
  for (const place of file.isDocument ? [] : placesOf(plan, file))
    byPlace.set(place, (byPlace.get(place) ?? new Set<Part>()).add(part));
}

/** The repairs that a class of a file must bring. */
export const neededRepairs = (plan: Plan, file: ProjectFile): Part[] =>
  placesOf(plan, file).flatMap((place) => [...(repairsByPlace(plan).get(place) ?? [])]);

/** Whether a class can bring a repair. One in a script that cannot import has only those that its script shows. */
export const bringsRepairs = ({ node }: CanClass): boolean => hasCompatModule(scriptOf(node));

/**
 * Notes that the code at a node needs a repair once one of some classes is converted. Without `isShown`, that is only
 * possible, which is not enough to declare the repair in place.
 */
export function needRepair(
  plan: Plan,
  part: Part,
  at: t.Node,
  types: readonly CanClass[],
  { isShown = true } = {},
): void {
  const [first] = types;
  const script = scriptOf(at);
  if (!first) return;
  addRepair(plan, part, script.file);
  if (bringsRepairs(first) || !isShown) return;
  plan.requireEdit(types, script.file, script.canEdit(at));
  plan.whenConverted(script.file, types, () => useRepair(part, at, { isShown }));
}
