import type { ProjectFile } from "../../../../src/authoring.ts";
import { SUCCESSORS } from "../core/kinds.ts";
import { classesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";

/** A file that does not parse may extend the classes that it imports, which would fail once they are converted. */
function waitForUnreadable(plan: Plan, file: ProjectFile): void {
  if (!file.error) return;
  const extended = new Set([...file.text.matchAll(/([\w$]+)\s*\.extend\s*\(/g)].map(([, name = ""]) => name));
  if (file.isPage || [...extended].every((name) => Object.hasOwn(SUCCESSORS, name))) return;
  const imported = plan.project.graph.withDependencies([file.path]);
  plan.requireEdit(
    classesAround(plan, file).filter(({ form, script }) => form === "extend" && imported.has(script.file.path)),
    file,
    false,
  );
}

export const unreadableFiles: Rule = { file: waitForUnreadable };
