import { posix } from "node:path";
import { scriptOf, type CanClass } from "../../../../src/authoring.ts";
import { isLegacy, transformFor } from "./kinds.ts";
import type { Fate, Plan } from "./plan.ts";
import { KEPT_RELATIVE } from "./reasons.ts";

const STRENGTH: Record<Fate, number> = { convert: 0, wait: 1, skip: 2, keep: 3 };

function startingFate(plan: Plan, type: CanClass): Fate {
  const { node } = type;
  const script = scriptOf(node);
  const { foldedInto } = plan.of(type);
  const isChosen = plan.project.runs(transformFor(type));
  if (!isChosen && foldedInto) plan.tie([type, foldedInto]);
  if (script.isIgnored(node) || !(isChosen || (foldedInto && plan.project.runs(transformFor(foldedInto)))))
    return "skip";
  return script.file.editable ? "convert" : "wait";
}

/** A class's name, and its file if the reader is in another. Many are called just `ViewModel`. */
const placeOf = ({ name, script: { file } }: CanClass, reader: CanClass): string =>
  file === reader.script.file
    ? name
    : `${name.replace(/^this /, "the ")} in ${posix.relative(posix.dirname(reader.script.file.path), file.path)}`;

/** Hands each fate on to the classes that depend on it, until none changes. */
function spread(plan: Plan): void {
  for (const type of plan.blockers.keys()) if (plan.of(type).fate === "convert") plan.of(type).fate = "wait";
  const pending = [...plan.classes.values()].filter(({ fate }) => fate !== "convert");
  for (const source of pending) {
    for (const type of plan.dependents.get(source.type) ?? []) {
      const dependent = plan.of(type);
      if (STRENGTH[dependent.fate] >= STRENGTH[source.fate]) continue;
      dependent.fate = source.fate;
      // An inline class has no marker of its own, so its reason goes to the class that holds it.
      const isOwn = source.type.owner === type || type.owner === source.type;
      const origin = source.reasons[0]?.origin ?? source.type.owner ?? source.type;
      const relative = { kind: KEPT_RELATIVE, details: { name: placeOf(origin, type) }, origin };
      if (source.fate === "keep") dependent.reasons.push(...(isOwn ? source.reasons : [relative]));
      pending.push(dependent);
    }
  }
}

/** Undoes the folds into components that are not converted, and applies what then holds. Returns whether any did. */
function applyStandaloneReasons(plan: Plan): boolean {
  let changed = false;
  for (const classPlan of plan.classes.values()) {
    if (classPlan.foldedInto && !plan.converts(classPlan.foldedInto)) classPlan.foldedInto = undefined;
    if (!classPlan.reasonUnlessFolded || classPlan.foldedInto || classPlan.fate !== "convert") continue;
    classPlan.fate = "keep";
    classPlan.reasons.push(classPlan.reasonUnlessFolded);
    changed = true;
  }
  return changed;
}

/** Gives each class its final fate. */
export function settleFates(plan: Plan): void {
  const all = [...plan.classes.values()].filter(({ type }) => isLegacy(type));
  for (const classPlan of all) {
    const fate = startingFate(plan, classPlan.type);
    if (fate === "skip" || classPlan.fate === "convert") classPlan.fate = fate;
  }
  const announced = new Set<CanClass>();
  for (let isSettled = false; !isSettled;) {
    spread(plan);
    const staying = all.filter(({ type, fate }) => fate !== "convert" && !announced.has(type));
    for (const { type } of staying) {
      announced.add(type);
      for (const rule of plan.rulesFor(type)) rule.stays?.(plan, type);
    }
    isSettled = !applyStandaloneReasons(plan) && staying.length === 0;
  }
}
