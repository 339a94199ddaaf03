import {
  accessOf,
  assignmentTo,
  bindingOf,
  callOf,
  canName,
  classesOf,
  componentsFor,
  componentsUsing,
  constantString,
  destinationsOf,
  exportsOf,
  externalOf,
  isCall,
  isCanModule,
  isDiscarded,
  isInvocation,
  isMember,
  memberName,
  memoize,
  parentOf,
  propertyValue,
  scriptOf,
  startOf,
  tagOf,
  templatesOf,
  valuesOf,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { rename } from "../write/list-calls.ts";
import { isDomName } from "./dom.ts";
import { elementOf, viewModelMember } from "./element.ts";
import { answerNew } from "./instantiation.ts";
import { inspectListener } from "./listeners.ts";
import { isLegacy, type Plan } from "./plan.ts";
import { classesAround, filesAround } from "./related.ts";
import { isUnknown, type Use } from "./uses.ts";

const INSERTS =
  /^(appendChild|insertBefore|replaceChild|append|prepend|after|before|replaceWith|insertAdjacentElement)$/;

/** Where each script takes an element of a component out of the page. */
const removals = memoize<Script, Map<CanClass, number>>(() => new Map());
const insertions = memoize<Script, Map<CanClass, number>>(() => new Map());

/** Whether an element is new, so that inserting it once is not a move. */
function isNew(node: t.Node): boolean {
  const declarator = parentOf(bindingOf(node)?.identifier);
  const origin = declarator?.type === "VariableDeclarator" && declarator.init ? declarator.init : node;
  return isCall(origin)
    ? memberName(origin.callee) === "createElement" || (isUnknown(origin.callee) && !isMember(origin.callee))
    : memberName(origin) === "element" && isMember(origin) && classesOf(origin.object, "instance").length > 0;
}

function inspectPlacement(plan: Plan, { script, node, name, call }: Use, component: CanClass): void {
  const parent = parentOf(node);
  const taker = isCall(parent) && parent.callee !== node ? (memberName(parent.callee) ?? "") : "";
  const isFirstArgument = isCall(parent) && parent.arguments[taker === "insertAdjacentElement" ? 1 : 0] === node;
  const at = startOf(node);
  if ((name === "remove" && call) || taker === "removeChild")
    removals(script).set(component, Math.min(at, removals(script).get(component) ?? at));
  else if (INSERTS.test(taker) && isFirstArgument) {
    elementOf(plan, component).isMoved ||= !isNew(node) || insertions(script).has(component);
    insertions(script).set(component, Math.max(at, insertions(script).get(component) ?? at));
  }
  const isPutBack = (removals(script).get(component) ?? Infinity) < (insertions(script).get(component) ?? 0);
  if (isPutBack && elementOf(plan, component).isMoved) plan.keep(component, "element-reuse");
}

/** Notes what the code does with a component's DOM element. */
export function inspectElementUse(plan: Plan, use: Use): void {
  const { node, name = "", access } = use;
  const parent = parentOf(node);
  for (const component of use.legacy("element")) {
    const element = elementOf(plan, component);
    const isAssigned = access !== undefined && assignmentTo(access) !== undefined;
    const library = isInvocation(parent) && parent.callee !== node ? externalOf(parent.callee) : undefined;
    if (isDomName(name)) element.usedDomNames.add(name);
    if (name === "viewModel") element.selfGetters.add("viewModel");
    else if (viewModelMember(component, name) && (isDomName(name) || isAssigned))
      plan.keep(component, "dom-name", name);
    else if ((isAssigned && !isDomName(name)) || (library && !isCanModule(library.module)))
      element.holdsExpandos = true;
    if (use.call && /^(addEventListener|on)$/.test(name) && constantString(use.call.arguments[0]) === "beforeremove")
      element.dispatchesBeforeRemove = true;
    inspectPlacement(plan, use, component);
  }
}

/** Notes what the code does with a view-model, which is now an element. */
export function inspectViewModelUse(plan: Plan, use: Use): void {
  const { script, node, name = "", call } = use;
  const parent = parentOf(node);
  for (const viewModel of use.all("instance")) {
    const components = componentsUsing(viewModel);
    const isBound = isCall(parent) && /^(bind|call|apply)$/.test(memberName(parent.callee) ?? "");
    const mayBeElement =
      node.type === "ThisExpression" ||
      memberName(node) === "viewModel" ||
      (isCall(node) && canName(node.callee) === "viewModel");
    if (mayBeElement && !use.access && !isBound) plan.of(viewModel).handsItselfOut = true;
    if (call && /^(listenTo|on|bind|addEventListener)$/.test(name)) inspectListener(plan, script, call, components);
    if (call && name === "connectedCallback") plan.of(viewModel).borrowed = true;
    if (call && name === "attr" && viewModel.api === "simple-map") {
      const method =
        call.arguments[0]?.type === "ObjectExpression" ? "assign" : call.arguments.length > 1 ? "set" : "get";
      plan.rewrite(call, [viewModel], () => rename(script, call, method), { suitsLegacy: true });
    }
  }
}

/** A fragment that is looked into before it is in the page can get events there. */
function inspectDetachedFragments(plan: Plan, script: Script): void {
  for (const call of script.nodes("CallExpression")) {
    if (parentOf(call)?.type !== "VariableDeclarator" || isMember(call.callee)) continue;
    const templates = canName(call.callee) === undefined ? templatesOf(call.callee) : [];
    if (templates.length === 0 || !destinationsOf(call).some((use) => isMember(parentOf(use)))) continue;
    const components = templates.flatMap((template) =>
      template.elements.flatMap(({ name }) => componentsFor(name, template.file)),
    );
    for (const component of components.filter(isLegacy)) elementOf(plan, component).startsEarly = true;
  }
}

/** Whether a component's class is exported or handed on, so that code which we cannot follow may construct it. */
function escapes(plan: Plan, component: CanClass): boolean {
  const parent = parentOf(component.node);
  const declared = parent?.type === "VariableDeclarator" ? parent.id : undefined;
  const isHandedOn = (node: t.Node): boolean => !accessOf(node) && parentOf(node)?.type !== "NewExpression";
  if (declared) return exportsOf(declared).length > 0 || plan.of(component).references.some(isHandedOn);
  return !isDiscarded(component.node);
}

/** What the code does to things that we cannot identify, and that could be components. */
export function inspectUnknownElements(plan: Plan, script: Script): void {
  inspectDetachedFragments(plan, script);
  const around = (): CanClass[] => classesAround(plan, script.file).filter(({ family }) => family === "component");
  const named = (): CanClass[] =>
    [...plan.classes.keys()].filter(
      (type) => type.family === "component" && isLegacy(type) && script.text.includes(tagOf(type) ?? "\0"),
    );
  const readsViewModel = script.members("viewModel").some((member) => isUnknown(member.object) && !callOf(member));
  if (readsViewModel)
    for (const component of [...around(), ...named()]) elementOf(plan, component).selfGetters.add("viewModel");
  // A page that is loaded by a computed name is constructed by code that no import leads to.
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
    plan.of(type).open = true;
  }
}

/** jQuery keeps its handlers and data in a property of the element. */
export const usesJQuery = (script: Script): boolean =>
  script.module.imports.some(({ specifier }) => /^(can-)?jquery\b/.test(specifier)) ||
  script.globals.has("$") ||
  script.globals.has("jQuery");
