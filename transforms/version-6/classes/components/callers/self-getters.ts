import {
  assignmentTo,
  callOf,
  canName,
  globalName,
  isIdentifier,
  isJQuery,
  keyName,
  tagOf,
  valuesOf,
  type CanClass,
  type ProjectFile,
  type Script,
  type t,
} from "../../../../../src/authoring.ts";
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

/** Whether the code does not show that a value is something other than one of the page's elements. */
const mayBeElement = (node: t.Node): boolean =>
  !isIdentifier(node, "window") &&
  (isUnknown(node) ||
    valuesOf(node).some(
      (value) => globalName(value) !== undefined || (value.kind === "result" && !isJQuery(value.callee)),
    ));

/** Whether a script takes the `viewModel` of such a value: by name, or with a pattern. */
function readsUnknownViewModel(script: Script): boolean {
  const unpacks = ({ id, init }: t.VariableDeclarator): boolean =>
    id.type === "ObjectPattern" &&
    id.properties.some((one) => keyName(one) === "viewModel") &&
    mayBeElement(init ?? id);
  return (
    script.members("viewModel").some((member) => !callOf(member) && !canName(member) && mayBeElement(member.object)) ||
    (script.text.includes("viewModel") && script.nodes("VariableDeclarator").some(unpacks))
  );
}

/** What one page defines, another cannot read. */
function mayMeet({ script: { file: home } }: CanClass, reader: ProjectFile): boolean {
  return !home.isPage || !reader.isPage || reader.project.loads(reader, home);
}

/** The `.viewModel` of something that we cannot identify may be that of any component around, or named. */
function inspectUnknownReads(plan: Plan, script: Script): void {
  if (!readsUnknownViewModel(script)) return;
  const around = classesAround(plan, script.file).filter(({ family }) => family === "component");
  const named = [...plan.classes.keys()].filter(
    (type) => type.family === "component" && isLegacy(type) && script.text.includes(tagOf(type) ?? "\0"),
  );
  for (const component of [...around, ...named])
    if (mayMeet(component, script.file)) selfGettersOf(plan, component).add("viewModel");
}

/** A template reaches an element through `scope.element`, or through an event's target. */
function inspectTemplateReads(plan: Plan, file: ProjectFile): void {
  if (!file.templates.some(({ text }) => /\b(element|[tT]arget)\.viewModel\b/.test(text))) return;
  for (const type of classesAround(plan, file))
    if (type.family === "component" && mayMeet(type, file)) selfGettersOf(plan, type).add("viewModel");
}

export function writeSelfGetters(draft: Draft, viewModel: CanClass): void {
  for (const name of selfGettersOf(draft.plan, draft.type))
    if (!viewModel.member(name)) draft.addMember(newMethod(`get ${name}()`, draft.returns("this")));
}

/** A component, its `.element` and its `.viewModel` were three objects, and are now one. */
export const selfGetters: Rule = { file: inspectTemplateReads, use: inspectSelfRead, script: inspectUnknownReads };
