import {
  accessOf,
  bindingOf,
  callOf,
  componentsNamed,
  isFunction,
  keyName,
  memberName,
  parentOf,
  returnsOf,
  scriptOf,
  soleValue,
  tagOf,
  viewModelOf,
  viewModelOption,
  type CanClass,
  type t,
} from "../../../../src/authoring.ts";
import { inspectDefinition, inspectShape, isClassMethod } from "./definition.ts";
import { isCustomElementName, isDomName, LIFECYCLE_NAMES, VITAL_DOM_NAMES } from "./dom.ts";
import { elementOf, lenderOf, viewModelMembers } from "./element.ts";
import { inspectEvents } from "./events.ts";
import { usesArguments } from "./functions.ts";
import { isLegacy, type Plan } from "./plan.ts";
import { inspectResolvers } from "./listeners.ts";
import { inspectView } from "./view.ts";

const OPTIONS = /^(tag|view|template|ViewModel|viewModel|scope|events|helpers|leakScope)$/;

/** Whether two definitions of one tag can be loaded into the same page. */
function canMeet({ node }: CanClass, { script: { file: other } }: CanClass): boolean {
  const { file, project } = scriptOf(node);
  if (file === other) return !file.isDocument;
  const loaders = project.graph.dependentsOf(other.path);
  if ([...project.graph.dependentsOf(file.path)].some((path) => loaders.has(path))) return true;
  // Files that nothing in the project loads may be loaded together by something that we cannot see.
  return [file, other].every(({ isPage, path }) => !isPage && project.graph.importersOf(path).length === 0);
}

function inspectTag(plan: Plan, component: CanClass): void {
  const tag = tagOf(component);
  if (tag === undefined || !isCustomElementName(tag)) return plan.keep(component, "element-name");
  const runsTwice = isRepeated(component.node);
  if (
    runsTwice ||
    componentsNamed(plan.project, tag).some((other) => other !== component && canMeet(component, other))
  ) {
    plan.keep(component, "duplicate-tag", tag);
  }
}

/** Whether a definition stands in a loop, a test's set-up, or a function that is called from several places. */
function isRepeated(node: t.Node): boolean {
  for (let current = parentOf(node); current; current = parentOf(current)) {
    if (/^(For|While|DoWhile)/.test(current.type)) return true;
    if (!isFunction(current)) continue;
    const holder = parentOf(current) as t.Node;
    const name = bindingOf(
      "id" in current && current.id ? current.id : holder.type === "VariableDeclarator" ? holder.id : undefined,
    );
    const caller = holder.type === "CallExpression" ? scriptOf(holder).source(holder.callee) : "";
    if ((name?.references.filter(callOf).length ?? 0) > 1 || /\b(beforeEach|forEach)$/.test(caller)) return true;
  }
  return false;
}

/** A teardown got the element as an argument, which it no longer does. */
export const teardownsWithParameter = (connected: t.Function): t.Function[] =>
  returnsOf(connected).filter(
    (result): result is t.Function & t.Expression => isFunction(result) && result.params.length > 0,
  );

function inspectConnectedCallback(plan: Plan, component: CanClass, viewModel: CanClass): void {
  const member = viewModel.member("connectedCallback");
  if (!member) return;
  const fn = member.value;
  const isPlain =
    isClassMethod(member) &&
    isFunction(fn) &&
    !usesArguments(fn) &&
    fn.params.every(({ type }) => type === "Identifier");
  const teardowns = isFunction(fn) ? teardownsWithParameter(fn) : [];
  const canBindTeardowns = teardowns.every(
    (teardown) => teardown.params.length === 1 && teardown.params[0]?.type === "Identifier",
  );
  // Anything else is called through the view-model's own class.
  if (!isPlain || !canBindTeardowns) plan.of(viewModel).borrowed = true;
  if (member.role !== "method") plan.keep(component, "reserved-name", "connectedCallback");
}

function inspectViewModel(plan: Plan, component: CanClass): void {
  const viewModel = viewModelOf(component);
  const option = viewModelOption(component);
  const value = option && soleValue(option.value);
  const isClassOrLiteral = !option || value?.kind === "class" || (value?.kind === "node" && !isFunction(value.node));
  if (
    !viewModel ||
    !isClassOrLiteral ||
    viewModel.family !== "map" ||
    (!isLegacy(viewModel) && viewModel.api !== "class")
  ) {
    return plan.keep(component, "dynamic-view-model");
  }
  if (viewModel.owner) {
    plan.tie([viewModel.owner, viewModel]);
    inspectDefinition(plan, viewModel);
  }
  plan.needs(component, viewModel);
  inspectConnectedCallback(plan, component, viewModel);
  for (const { name = "", node, role } of viewModelMembers(component)) {
    if (LIFECYCLE_NAMES.has(name)) plan.keep(component, "reserved-name", name);
    else if (VITAL_DOM_NAMES.has(name)) plan.keep(component, "dom-name", name);
    // A class getter of a view-model that is converted already is not among its props.
    else if (role === "accessor" && node.type === "ClassMethod")
      plan.keep(component, "component-option", `the getter ${name} of ${viewModel.name}`);
    const readsConstructor = scriptOf(node)
      .nodesIn(node, "ThisExpression")
      .some((use) => memberName(accessOf(use)) === "constructor");
    if (readsConstructor) plan.keep(component, "view-model-identity", viewModel.name);
  }
}

function inspectHelpers(plan: Plan, component: CanClass): void {
  const helpers = component.member("helpers");
  if (!helpers) return;
  const literal = soleValue(helpers.value);
  const names =
    literal?.kind === "node" && literal.node.type === "ObjectExpression" ? literal.node.properties : undefined;
  const isInherited = helpers.type !== component && viewIsOwn(component);
  if (
    !names ||
    isInherited ||
    names.some(({ type }) => type === "SpreadElement") ||
    (helpers.type === component && !viewIsOwn(component))
  ) {
    return plan.keep(component, "component-option", "helpers");
  }
  for (const name of helperNames(component))
    if (isDomName(name) || LIFECYCLE_NAMES.has(name)) plan.keep(component, "dom-name", name);
}

export const viewIsOwn = ({ members }: CanClass): boolean => members.named.has("view") || members.named.has("template");

export function helperNames(component: CanClass): string[] {
  const value = soleValue(component.member("helpers")?.value);
  const properties = value?.kind === "node" && value.node.type === "ObjectExpression" ? value.node.properties : [];
  return properties.flatMap((property) => keyName(property) ?? []);
}

/** Looks for what keeps a component from becoming an element, in its own definition and view. */
export function inspectComponent(plan: Plan, component: CanClass): void {
  elementOf(plan, component);
  inspectShape(plan, component);
  inspectTag(plan, component);
  for (const { name = "" } of component.members.all)
    if (!OPTIONS.test(name)) plan.keep(component, "component-option", name);
  const shared = component.members.sources.find(({ reference, literal }) => reference !== literal);
  if (shared) plan.keep(component, "runtime-definition", `what ${component.script.source(shared.reference)} holds`);
  const lender = lenderOf(component);
  const events = component.member("events");
  // An element borrows its view-model's members and its events together.
  if (events && (events.type === component) === (lender !== undefined))
    plan.keep(component, "component-option", "events, mixed with inherited options,");
  if (lender) plan.of(lender).borrowed = true;
  inspectViewModel(plan, component);
  inspectResolvers(plan, component);
  inspectHelpers(plan, component);
  inspectEvents(plan, component);
  inspectView(plan, component);
}
