import { memoize, scriptOf, type CanClass, type t } from "../../../../src/authoring.ts";
import { hasCompatModule, useRepair, type Part } from "../../../compat/index.ts";
import type { Plan } from "./plan.ts";

/** The repairs that the project's code calls for. Every converted class brings them, since they patch all of CanJS. */
export const neededRepairs = memoize<Plan, Set<Part>>(() => new Set());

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
  if (!script.file.isDocument) neededRepairs(plan).add(part);
  if (bringsRepairs(first) || !isShown) return;
  plan.requireEdit(types, script.file, script.canEdit(at));
  plan.whenConverted(script.file, types, () => useRepair(part, at, { isShown }));
}
