import { assignmentTo, callOf, tagOf, type CanClass, type Script } from "../../../../../src/authoring.ts";
import { newMethod } from "../../code/function-edits.ts";
import { classFacts } from "../../core/class-facts.ts";
import type { Draft } from "../../core/draft.ts";
import { isLegacy } from "../../core/kinds.ts";
import { classesAround } from "../../core/neighbours.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { isUnknown, type Use } from "../../core/uses.ts";

/** The getters that give the element itself, for code that we could not rewrite. */
export const selfGettersOf = classFacts(() => new Set<"viewModel" | "element">());

function inspectSelfRead(plan: Plan, use: Use): void {
  const { script, node, name, access } = use;
  if (!access || (name !== "element" && name !== "viewModel")) return;
  if (name === "viewModel") for (const component of use.legacy("element")) selfGettersOf(plan, component).add(name);
  const components = use.legacy("instance").filter(({ family }) => family === "component");
  if (use.values.length === 1 && script.canEdit(access) && !assignmentTo(access))
    plan.rewrite(access, components, () => script.replace(access, node));
  else for (const component of components) selfGettersOf(plan, component).add(name);
}

/** The `.viewModel` of something that we cannot identify may be that of any component around, or named. */
function inspectUnknownReads(plan: Plan, script: Script): void {
  if (!script.members("viewModel").some((member) => isUnknown(member.object) && !callOf(member))) return;
  const around = classesAround(plan, script.file).filter(({ family }) => family === "component");
  const named = [...plan.classes.keys()].filter(
    (type) => type.family === "component" && isLegacy(type) && script.text.includes(tagOf(type) ?? "\0"),
  );
  for (const component of [...around, ...named]) selfGettersOf(plan, component).add("viewModel");
}

export function writeSelfGetters(draft: Draft, viewModel: CanClass): void {
  for (const name of selfGettersOf(draft.plan, draft.type))
    if (!viewModel.member(name)) draft.addMember(newMethod(`get ${name}()`, draft.returns("this")));
}

/** A component, its `.element` and its `.viewModel` were three objects, and are now one. */
export const selfGetters: Rule = { use: inspectSelfRead, script: inspectUnknownReads };
