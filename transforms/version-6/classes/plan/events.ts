import {
  accessOf,
  append,
  destinationsOf,
  type Script,
  enclosingFunction,
  isFunction,
  keyName,
  literalOf,
  memberName,
  memberValue,
  memoize,
  parentOf,
  scriptOf,
  viewModelOf,
  type CanClass,
  type Member,
  type t,
} from "../../../../src/authoring.ts";
import { elementOf, viewModelMember } from "./element.ts";
import { thisUses } from "./functions.ts";
import { keepForEvent } from "./list-uses.ts";
import { propClass } from "./openness.ts";
import type { Plan } from "./plan.ts";
import { usesIn } from "./uses.ts";
import { canEmit } from "./view.ts";

const PAGE_OBJECTS = /^(window|document|element)$/;

/** A component's own `events`, if it has any. */
export function eventsOf(component: CanClass): t.ObjectExpression | undefined {
  const literal = literalOf(component.members.named.get("events")?.value);
  return literal?.type === "ObjectExpression" && literal.properties.length > 0 ? literal : undefined;
}

/** A key as a plain Control reads it. The component's Control looked names up in the view-model first. */
export function controlKey(plan: Plan, component: CanClass, key: string): string {
  return key.replace(/\{([^}]+)\}/g, (whole, path: string) => {
    const [first = "", ...rest] = path.split(".");
    if (first === "viewModel" || first === "scope")
      return rest.length === 0 ? "{element}" : `{viewModel.${rest.join(".")}}`;
    const isOwn = viewModelMember(component, first) !== undefined || elementOf(plan, component).undeclared.has(first);
    return isOwn && !PAGE_OBJECTS.test(first) ? `{viewModel.${path}}` : whole;
  });
}

const eventsUses = memoize((script: Script) => {
  const uses = new Map<CanClass, t.Node[]>();
  for (const use of usesIn(script)) for (const component of use.all("events")) append(uses, component, use.node);
  return uses;
});

/** The `this.viewModel` and `this.scope` of a component's events. */
export const viewModelReads = (component: CanClass): Member[] =>
  controlUses(component).flatMap((node) =>
    /^(viewModel|scope)$/.test(memberName(accessOf(node)) ?? "") ? [accessOf(node) as Member] : [],
  );

function controlUses(component: CanClass): t.Node[] {
  const events = eventsOf(component);
  return (events && eventsUses(scriptOf(events)).get(component)) ?? [];
}

/** Whether a handler can reach the view-model after the element is gone, when `this.element` is null. */
export function readsLate(events: t.ObjectExpression): boolean {
  return (events.properties as t.ObjectMember[]).some((property) => {
    const handler = memberValue(property);
    if (!isFunction(handler) || handler.async || /\b(destroy|removed)$/.test(keyName(property) ?? "")) return true;
    return thisUses(handler).some(
      (use) => enclosingFunction(use) !== handler || !accessOf(use) || memberName(accessOf(use)) === "options",
    );
  });
}

export function inspectEvents(plan: Plan, component: CanClass): void {
  const option = component.members.named.get("events");
  const literal = literalOf(option?.value);
  if (!option) return;
  if (
    literal?.type !== "ObjectExpression" ||
    literal.properties.some((one) => keyName(one) === undefined) ||
    !isSoleUse(option.value, literal)
  ) {
    return plan.keep(component, "runtime-definition", "events");
  }
  const element = elementOf(plan, component);
  const viewModel = viewModelOf(component);
  plan.requireEdit([component], scriptOf(literal).file, scriptOf(literal).canEdit(literal));
  for (const key of literal.properties.map((one) => keyName(one) ?? "")) {
    const [, target = "", event = key.trim()] = /^\s*\{([^}]+)\}\s+(\S+)$/.exec(key) ?? [];
    const isOnViewModel = target === "viewModel" || target === "scope";
    if (isOnViewModel && canEmit(component, event)) plan.keep(component, "dom-event", event);
    if (event === "beforeremove") element.dispatchesBeforeRemove = true;
    if (/^(init|inserted|removed|destroy)$/.test(event) || (target !== "" && !PAGE_OBJECTS.test(target)))
      element.startsEarly = true;
    if (key === "setup") plan.keep(component, "construct-hook", "the setup of events");
    if (viewModel && target !== "" && !isOnViewModel && !PAGE_OBJECTS.test(target)) {
      keepForEvent(plan, [propClass(viewModel, target.replace(/^(viewModel|scope)\./, "")) ?? viewModel], event);
    }
  }
  // `this.options` can stand in for `this` only where nothing but the view-model is unpacked.
  const isMixed = ({ id }: t.VariableDeclarator): boolean =>
    (id as t.ObjectPattern).properties.some((one) => keyName(one) !== "viewModel");
  if (viewModelUnpackings(component).some(isMixed))
    plan.keep(component, "component-option", "viewModel, unpacked from this in events,");
}

/** The `const { viewModel } = this` of a component's events. */
export const viewModelUnpackings = (component: CanClass): t.VariableDeclarator[] =>
  controlUses(component).flatMap((node) => {
    const parent = parentOf(node);
    const isUnpacked =
      parent?.type === "VariableDeclarator" &&
      parent.id.type === "ObjectPattern" &&
      parent.id.properties.some((one) => /^(viewModel|scope)$/.test(keyName(one) ?? ""));
    return isUnpacked ? [parent] : [];
  });

const isSoleUse = (reference: t.Node, literal: t.Node): boolean =>
  reference === literal || destinationsOf(literal).length === 1;
