import {
  append,
  classesIn,
  endOf,
  isMarked,
  lineStart,
  startOf,
  memoize,
  scriptOf,
  type t,
  type CanClass,
  type ProjectFile,
  type Script,
  type Transform,
} from "../../../src/authoring.ts";
import { CONNECTED_TIMING, findingKind } from "./findings.ts";
import { transformFor } from "./names.ts";
import { planFor } from "./plan/decide.ts";
import { mixinUsers } from "./plan/mixins.ts";
import { isLegacy, type Plan } from "./plan/plan.ts";
import { classesAround } from "./plan/related.ts";
import { writeBare } from "./write/bare.ts";
import { removeLegacyImports } from "./write/imports.ts";
import { removeStaleMarkers } from "./write/markers.ts";
import { writeMixin } from "./write/mixins.ts";
import { writeClass } from "./write/placement.ts";

/** Names the files that must be selected together for the classes that wait. */
const notePending = memoize((plan: Plan): void => {
  for (const { type, fate } of plan.classes.values()) {
    if (fate !== "wait" || !isLegacy(type)) continue;
    for (const file of [scriptOf(type.node).file, ...(plan.blockers.get(type) ?? [])])
      if (!file.ignored) plan.project.pending.add(file.path);
  }
});

function handleClass(plan: Plan, type: CanClass): void {
  const { form } = type;
  const script = scriptOf(type.node);
  const { fate, reasons, foldedInto } = plan.of(type);
  // One reason is shown at a time, and a marker that is still true stays.
  const line = lineStart(script.text, startOf(type.node));
  const reason = reasons.find(({ kind }) => isMarked(script.text, line, kind.id)) ?? reasons[0];
  const { classCounts, notices } = plan.project;
  const label = form === "bare" ? `This ${type.base.name}` : type.name.replace(/^this /, "This ");
  if (fate === "wait") script.report(type.node, findingKind("outside-selection"), { class: label }, { mark: false });
  if (fate === "keep" && reason) script.report(type.node, reason.kind, { ...reason.details, class: label });
  if (form !== "bare" && fate !== "skip") classCounts[fate === "convert" ? "converted" : "kept"]++;
  if (fate !== "convert" || foldedInto) return;
  if (form === "bare") writeBare(plan, type);
  else writeClass(plan, type);
  if (type.family === "component" && /\b(connectedCallback|events)\b/.test(script.text)) notices.add(CONNECTED_TIMING);
}

const mixinsByScript = memoize((plan: Plan) => {
  const mixins = new Map<Script, [t.Node, CanClass[]][]>();
  for (const entry of mixinUsers(plan)) append(mixins, scriptOf(entry[0]), entry);
  return mixins;
});

/** Carries out, in one file, all that the plan holds. Classes nest, so they are written together, inner ones first. */
const convertFile = memoize((file: ProjectFile): void => {
  const { project } = file;
  const plan = planFor(project);
  notePending(plan);
  if (!file.editable) return;
  const as = (type: CanClass | undefined, work: () => void): void => {
    if (!type) return;
    project.transform = transformFor(plan.of(type).foldedInto ?? type);
    work();
  };
  for (const rewrite of plan.rewrites.get(file) ?? []) as(rewrite.cause(), rewrite.apply);
  for (const script of file.scripts) {
    const types = classesIn(script)
      .filter(isLegacy)
      .sort((a, b) => endOf(a.node) - endOf(b.node));
    for (const type of types) as(type, () => handleClass(plan, type));
    as(types[0], () => removeStaleMarkers(plan, script, types));
    for (const [literal, users] of mixinsByScript(plan).get(script) ?? []) {
      as(
        users.find((user) => plan.converts(user)),
        () => writeMixin(plan, literal, users),
      );
    }
    const converted = (type: CanClass): boolean => plan.converts(type);
    if (script.imports.ofCan.length > 0 || script.globals.has("can")) {
      as(types.find(converted) ?? classesAround(plan, file).find(converted), () => removeLegacyImports(plan, script));
    }
  }
});

/** A transform that converts one kind of class. The plan leaves out the kinds whose transform does not run. */
export const classTransform = (description: Pick<Transform, "name" | "summary" | "aliases">): Transform => ({
  ...description,
  version: 6,
  file: convertFile,
});
