import {
  componentsFor,
  componentsRendering,
  keyName,
  memoize,
  scriptOf,
  viewModelOf,
  type ProjectFile,
  tagOf,
  viewNodeOf,
  viewsOf,
  walkExpression,
  type CanClass,
  type expression,
  type stache,
  type Template,
} from "../../../../src/authoring.ts";
import { findingKind } from "../findings.ts";
import { writeSlot } from "../write/templates.ts";
import { BUBBLING_EVENTS, isDomName, LIFECYCLE_NAMES, VITAL_DOM_NAMES } from "./dom.ts";
import { elementOf, viewModelMember } from "./element.ts";
import type { Plan } from "./plan.ts";
import { leaksScope } from "./leak.ts";
import { filesAround } from "./related.ts";
import { contextDepth, slotsIn } from "./slots.ts";

const FORM_EVENTS = /^(beforeinput|change|input|reset|select|submit)$/;

/** Whether a DOM event of this name can bubble up to a component's element. */
export function canEmit(component: CanClass, event: string): boolean {
  if (!FORM_EVENTS.test(event)) return BUBBLING_EVENTS.has(event);
  const views = viewsOf(component);
  const mayHoldControls = /<(input|select|textarea|form|content|\w+-)|contenteditable|\{\{[{>&]|\{\{[^}]*\(/i;
  return views.length === 0 || views.some(({ text }) => mayHoldControls.test(text.replace(/\{\{[#^/][^}]*\}\}/g, "")));
}

export interface Read {
  lookup: expression.Lookup;
  node: stache.StacheNode;
  isCalled: boolean;
}

/** Every key that a template reads. */
export const readsIn = memoize((template: Template): Read[] => {
  const reads: Read[] = [];
  for (const { expression: whole, node } of template.expressions) {
    walkExpression(whole, (one, parent) => {
      const isCalled = (parent?.kind === "call" || parent?.kind === "helper") && parent.callee === one;
      if (one.kind === "lookup") reads.push({ lookup: one, node, isCalled });
    });
  }
  return reads;
});

export const stepsUp = ({ key }: expression.Lookup): number => key.split("../").length - 1;

const keysInUse = memoize((files: readonly ProjectFile[]) => {
  const properties = files.flatMap(({ scripts }) => scripts.flatMap((script) => script.nodes("ObjectProperty")));
  return new Set(properties.map(keyName));
});

/** A name that the element needs cannot be declared. If no code gives it a value, the view reads another one instead. */
function redirectRead(plan: Plan, component: CanClass, view: Template, lookup: expression.Lookup, name: string): void {
  const viewModel = viewModelOf(component);
  const sharers = componentsRendering(view);
  if (!viewModel || keysInUse(filesAround(plan, scriptOf(component.node).file)).has(name))
    return plan.keep(component, "dom-name", name);
  elementOf(plan, component).redirected.add(name);
  plan.tie(sharers);
  plan.requireEdit([component], view.file, view.canEdit(lookup));
  if (sharers[0] !== component) return;
  plan.whenConverted(view.file, sharers, () => {
    view.insert(lookup.start + lookup.key.indexOf(name) + name.length, "Value");
    if (viewModel.lineage.some((type) => plan.of(type).open)) view.report(lookup, findingKind("renamed-key"), { name });
  });
}

/** A key that the view-model lacks was undefined, or a global helper. On an element it may find the DOM's member. */
function inspectDomReads(plan: Plan, component: CanClass, view: Template): void {
  for (const { lookup, node, isCalled } of readsIn(view)) {
    const [, prefix, name = ""] =
      /^~?((?:\.\.\/)+(?:this\.)?|this\.|\.\/|scope\.(?:vm|top)\.)?(\w+)/.exec(lookup.key) ?? [];
    if ((!isDomName(name) && !LIFECYCLE_NAMES.has(name)) || viewModelMember(component, name)) continue;
    const isVariable =
      !prefix && new RegExp(`\\bfor\\s*\\(\\s*${name}\\s+of\\b|(\\blet\\s+|,\\s*)${name}\\s*=`).test(view.text);
    if (
      isVariable ||
      (!prefix?.startsWith("scope") && contextDepth(view, node, { countsPartials: false }) > stepsUp(lookup))
    )
      continue;
    if (isCalled && !prefix && lookup.key === name) {
      plan.requireEdit([component], view.file, view.canEdit(lookup));
      if (componentsRendering(view)[0] === component) {
        plan.whenConverted(view.file, componentsRendering(view), () => view.insert(lookup.start, "scope.helpers."));
      }
    } else if (VITAL_DOM_NAMES.has(name) || LIFECYCLE_NAMES.has(name))
      redirectRead(plan, component, view, lookup, name);
    else elementOf(plan, component).undeclared.add(name);
  }
}

/** Whether a node is passed into a component that would give it another `this`. */
function isInForeignScope(view: Template, node: stache.StacheNode): boolean {
  for (let parent = node.parent; parent.kind !== "template"; parent = parent.parent) {
    const around = parent.kind === "element" ? componentsFor(parent.name, view.file) : [];
    if (around.some((other) => other.api === "component" && (leaksScope(other) || !viewNodeOf(other)))) return true;
  }
  return false;
}

export function inspectView(plan: Plan, component: CanClass): void {
  for (const view of viewsOf(component)) {
    inspectDomReads(plan, component, view);
    const slots = slotsIn(view);
    if (slots.length === 0) continue;
    const sharers = componentsRendering(view);
    plan.tie(sharers);
    for (const slot of slots) {
      elementOf(plan, component).slots.add(slot.prop);
      if (!slot.isSupported || isInForeignScope(view, slot.element))
        plan.keep(component, "light-content", tagOf(component));
      plan.requireEdit([component], view.file, view.canEdit(slot.element));
      if (sharers[0] === component) plan.whenConverted(view.file, sharers, () => writeSlot(view, slot));
    }
  }
}
