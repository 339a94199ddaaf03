import {
  accessOf,
  code,
  destinationsOf,
  endOf,
  exportsOf,
  isDiscarded,
  keyName,
  memberName,
  parentOf,
  propertyValue,
  scriptOf,
  startOf,
  valuesOf,
  viewModelOf,
  type CanClass,
  type Script,
  type t,
} from "../../../../../src/authoring.ts";
import { newMethod } from "../../code/function-edits.ts";
import { readsIn, type Read } from "../../code/template-reads.ts";
import { classFacts } from "../../core/class-facts.ts";
import type { Draft } from "../../core/draft.ts";
import { isLegacy } from "../../core/kinds.ts";
import { filesAround } from "../../core/neighbours.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import type { Use } from "../../core/uses.ts";
import { dataOf, feed } from "../../data/flow.ts";
import { referencesOf } from "../../references/class-uses.ts";
import { ELEMENT_REUSE } from "../dom/moves.ts";
import { timingOf } from "../lifecycle/timing.ts";
import { COMPONENT_OPTION } from "../options/options.ts";
import { selfGettersOf } from "./self-getters.ts";
import { selfNamesRead } from "./self-readers.ts";

/** Whether an element's constructor must take a component's `{ viewModel }`. */
const constructorOf = classFacts(() => ({ takesOptions: false }));

/** Lets an element answer a `new` that we cannot rewrite. */
export function answerNew(plan: Plan, component: CanClass, { givesOptions = true } = {}): void {
  constructorOf(plan, component).takesOptions ||= givesOptions;
  timingOf(plan, component).startsEarly = true;
  for (const name of selfNamesRead(plan.project)) selfGettersOf(plan, component).add(name);
}

export function writeOptionsConstructor(draft: Draft): void {
  if (!constructorOf(draft.plan, draft.type).takesOptions) return;
  const render = code`if (options) ${draft.statement("this.bindings(options.viewModel).render()")}`;
  draft.addMember(newMethod("constructor(options)", draft.statement("super()"), render));
}

/** A component was bound and rendered by `new`; an element must be told to. */
function renderAtOnce(script: Script, node: t.NewExpression): void {
  const viewModel = propertyValue(node.arguments[0], "viewModel");
  const isEmpty = viewModel && /^\{\s*\}$/.test(script.source(viewModel));
  const call = script.text.indexOf("(", endOf(node.callee) - 1);
  const start = call >= 0 && call < endOf(node) ? call : endOf(node);
  script.replace(
    node,
    code`${{ start: startOf(node), end: start }}()${viewModel && !isEmpty ? code`.bindings(${viewModel})` : ""}.render()`,
  );
}

/** Whether a template shows a stored instance where it can be taken out and put back. */
function isShownTwice(plan: Plan, { script, node }: Use): boolean {
  return destinationsOf(node).some((use) => {
    const parent = parentOf(use);
    const isAssigned = parent?.type === "AssignmentExpression";
    const key = isAssigned ? memberName(parent.left) : parent?.type === "ObjectProperty" ? keyName(parent) : undefined;
    if (key === undefined) return false;
    // An instance that has a name of its own can be assigned again.
    const canReturn = isAssigned && use !== node;
    const shows = ({ lookup, node: holder }: Read): boolean =>
      holder.kind === "mustache" &&
      (canReturn || holder.parent.kind === "section") &&
      lookup.key.replace(/^.*[./]/, "") === key;
    return filesAround(plan, script.file).some((file) =>
      file.templates.some((template) => readsIn(template).some(shows)),
    );
  });
}

function inspectConstruction(plan: Plan, use: Use, node: t.NewExpression, components: CanClass[]): void {
  const [options] = node.arguments;
  const isPlain =
    !options ||
    (node.arguments.length === 1 &&
      options.type === "ObjectExpression" &&
      options.properties.every((one) => one.type === "ObjectProperty" && keyName(one) === "viewModel"));
  const canRewrite = use.isCertain && use.values.length === 1 && use.script.canEdit(node);
  for (const component of components) {
    if (!isPlain) plan.keep(component, COMPONENT_OPTION, "what is passed to new, other than a viewModel,");
    if (isShownTwice(plan, use)) plan.keep(component, ELEMENT_REUSE);
    feed(plan, viewModelOf(component), propertyValue(options, "viewModel"));
    timingOf(plan, component).startsEarly = true;
    if (!canRewrite) answerNew(plan, component, { givesOptions: options !== undefined });
  }
  if (canRewrite) plan.rewrite(node, components, () => renderAtOnce(use.script, node));
}

/** Whether a component's class is exported or handed on, so that code which we cannot follow may construct it. */
function escapes(plan: Plan, component: CanClass): boolean {
  const parent = parentOf(component.node);
  const declared = parent?.type === "VariableDeclarator" ? parent.id : undefined;
  const isHandedOn = (node: t.Node): boolean => !accessOf(node) && parentOf(node)?.type !== "NewExpression";
  if (declared) return exportsOf(declared).length > 0 || referencesOf(plan, component).some(isHandedOn);
  return !isDiscarded(component.node);
}

/** A page that is loaded by a computed name is constructed by code that no import leads to. */
function inspectUnknownConstruction(plan: Plan, script: Script): void {
  const constructsUnknown = script
    .nodes("NewExpression")
    .some(
      (node) =>
        propertyValue(node.arguments[0], "viewModel") && !valuesOf(node.callee).every(({ kind }) => kind === "class"),
    );
  if (!constructsUnknown) return;
  const folder = script.file.path.replace(/[^/]*$/, "");
  for (const type of plan.classes.keys()) {
    const isNear =
      scriptOf(type.node).file.path.startsWith(folder) ||
      filesAround(plan, scriptOf(type.node).file) === filesAround(plan, script.file);
    if (type.family !== "component" || !isLegacy(type) || !isNear || !escapes(plan, type)) continue;
    answerNew(plan, type);
    dataOf(plan, type).open = true;
  }
}

export const componentConstruction: Rule = {
  use(plan, use) {
    if (use.node.type !== "NewExpression") return;
    const components = use.legacy("instance").filter(({ family }) => family === "component");
    if (components.length > 0) inspectConstruction(plan, use, use.node, components);
  },
};

export const unknownConstruction: Rule = { script: inspectUnknownConstruction };
