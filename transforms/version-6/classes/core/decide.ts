import { classesOfProject, type Project } from "../../../../src/authoring.ts";
import { settleFates } from "./fates.ts";
import { isLegacy } from "./kinds.ts";
import { Plan } from "./plan.ts";
import type { Rule } from "./rule.ts";
import { usesIn } from "./uses.ts";

/** Shows the project to the rules, and decides the fate of every legacy class before anything is edited. */
export function decide(project: Project, rules: readonly Rule[]): Plan {
  const plan = new Plan(project, rules);
  const fileHooks = rules.flatMap(({ file }) => file ?? []);
  const useHooks = rules.flatMap(({ use }) => use ?? []);
  const scriptHooks = rules.flatMap(({ script }) => script ?? []);

  for (const type of classesOfProject(project).filter(isLegacy)) plan.inspect(type);
  for (const rule of rules) rule.project?.(plan);
  for (const file of project.files) for (const hook of fileHooks) hook(plan, file);
  for (const script of project.scripts) for (const use of usesIn(script)) for (const hook of useHooks) hook(plan, use);
  for (const script of project.scripts) for (const hook of scriptHooks) hook(plan, script);
  for (const type of plan.inspected) for (const rule of plan.rulesFor(type)) rule.conclude?.(plan, type);
  settleFates(plan);
  return plan;
}
