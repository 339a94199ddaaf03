import { memoize, type CanClass, type Project, type ProjectFile, type Transform } from "../../../src/authoring.ts";
import { decide } from "./core/decide.ts";
import { notePending, removeStaleMarkers, reportFate } from "./core/fate-reports.ts";
import { legacyClassesIn } from "./core/kinds.ts";
import type { Plan } from "./core/plan.ts";
import { renameDocTypes } from "./definitions/doc-comments.ts";
import { writeBare } from "./observables/bare-instances.ts";
import { writeClass } from "./placement/placement.ts";
import { rules } from "./rules.ts";

const planFor = memoize((project: Project): Plan => decide(project, rules));

function convertClass(plan: Plan, type: CanClass): void {
  reportFate(plan, type);
  if (!plan.converts(type)) return;
  const { foldedInto, hoistedBy } = plan.of(type);
  if (foldedInto || (hoistedBy && plan.converts(hoistedBy))) return;
  if (type.form === "bare") writeBare(plan, type);
  else writeClass(plan, type);
}

/** Carries out, in one file, all that the plan holds. Classes nest, so they are written together, inner ones first. */
const convertFile = memoize((file: ProjectFile): void => {
  const plan = planFor(file.project);
  notePending(plan);
  if (!file.editable) return;
  for (const rewrite of plan.rewrites.get(file) ?? []) plan.editAs(rewrite.cause(), rewrite.apply);
  for (const script of file.scripts) {
    const types = legacyClassesIn(script);
    for (const type of types) plan.editAs(type, () => convertClass(plan, type));
    plan.editAs(types[0], () => removeStaleMarkers(plan, script, types));
    plan.editAs(
      types.find((type) => plan.converts(type)),
      () => renameDocTypes(plan, script),
    );
    for (const rule of rules) rule.finish?.(plan, script);
  }
});

/** A transform that converts one kind of class. The plan leaves out the kinds whose transform does not run. */
export const classTransform = (description: Pick<Transform, "name" | "summary" | "aliases">): Transform => ({
  ...description,
  version: 6,
  file: convertFile,
});
