// An element is its own view-model, so a listener for a DOM event also hears the view-model's event of that name.
import {
  constantString,
  isCall,
  keyName,
  literalOf,
  memberName,
  parentOf,
  propertyValue,
  viewModelOf,
  type CanClass,
  type t,
} from "../../../../../src/authoring.ts";
import { classFacts } from "../../core/class-facts.ts";
import type { Plan } from "../../core/plan.ts";
import type { Use } from "../../core/uses.ts";
import { viewModelMember } from "../options/parts.ts";
import { canEmit, FOCUS_EVENTS } from "./emitters.ts";

/** The DOM events that code listens to on a component's element. */
export const elementListenersOf = classFacts(() => new Set<string>());

const dispatchedBy = classFacts(() => new Set<string>());

function eventName(node: t.Node | undefined): string | undefined {
  const literal = literalOf(node);
  return constantString(literal?.type === "ObjectExpression" ? propertyValue(literal, "type") : node);
}

/** The event of `element.addEventListener(event)`, `listenTo(element, event)` and the like. */
function eventListenedTo({ node, name, call }: Use): string | undefined {
  if (call && name === "addEventListener") return constantString(call.arguments[0]);
  const parent = parentOf(node);
  const isTarget = isCall(parent) && parent.arguments[0] === node;
  return isTarget && /^(listenTo|addEventListener)$/.test(memberName(parent.callee) ?? "")
    ? constantString(parent.arguments[1])
    : undefined;
}

export function noteElementEvents(plan: Plan, use: Use): void {
  const dispatched = use.name === "dispatch" ? eventName(use.call?.arguments[0]) : undefined;
  if (dispatched) for (const type of use.legacy("instance")) dispatchedBy(plan, type).add(dispatched);
  for (const component of use.legacy("element")) {
    const event = eventListenedTo(use);
    if (event) elementListenersOf(plan, component).add(event);
  }
}

/** The keys of `events` without a selector. A plain word that is no DOM event names a method. */
function controlEvents(component: CanClass): string[] {
  const events = literalOf(component.member("events")?.value);
  if (events?.type !== "ObjectExpression") return [];
  return events.properties.flatMap((property) => {
    const [, target, event = ""] = /^(\s+|\s*\{element\}\s+)?([\w-]+)$/.exec(keyName(property) ?? "") ?? [];
    return target !== undefined || canEmit(component, event) || FOCUS_EVENTS.test(event) ? [event] : [];
  });
}

/** An event that is listened to on the element, and that the view-model has too: a prop's, or one that it dispatches. */
export function sharedEvent(plan: Plan, component: CanClass): string | undefined {
  const lineage = viewModelOf(component)?.lineage ?? [];
  return [...elementListenersOf(plan, component), ...controlEvents(component)].find(
    (event) =>
      /^(prop|accessor)$/.test(viewModelMember(component, event)?.role ?? "") ||
      lineage.some((type) => dispatchedBy(plan, type).has(event)),
  );
}
