import {
  constantString,
  isCall,
  parentOf,
  propertyNamed,
  type CanClass,
  type FindingKind,
  type t,
} from "../../../../src/authoring.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { propOf } from "../props/prop.ts";
import { listUseOf, onListCall } from "./list-use.ts";

const LIST_EVENTS: FindingKind = {
  id: "list-events",
  message: "{class} is kept: ObservableArray has no {name} events or hooks. Listen to length, and read event.patches.",
};

export function keepForEvent(plan: Plan, types: readonly CanClass[], event: t.Node | string | undefined): void {
  const name = typeof event === "string" ? event : constantString(event);
  if (name === "add" || name === "remove") for (const type of types) plan.keep(type, LIST_EVENTS, `"${name}"`);
}

const inspectOwnListener = onListCall(["on", "one", "bind", "addEventListener", "listenTo"], (list, call) => {
  if (list.isList || list.use.isCertain) keepForEvent(list.plan, list.types, call.arguments[0]);
});

/** `other.listenTo(list, "add")`. */
function inspectOtherListener(plan: Plan, use: Use): void {
  const { script, node } = use;
  const call = parentOf(node);
  if (!isCall(call) || call.arguments[0] !== node) return;
  const list = listUseOf(plan, use);
  if (list && /\blistenTo$/.test(script.source(call.callee))) keepForEvent(plan, list.types, call.arguments[1]);
}

export const listEvents: Rule = {
  only: "observables",
  findings: [LIST_EVENTS],
  definition(plan, type) {
    const items = propOf(type.members.named.get("#"))?.definition;
    if (propertyNamed(items, "added") ?? propertyNamed(items, "removed"))
      plan.keep(type, LIST_EVENTS, "added and removed");
  },
  use: (plan, use) => (use.access ? inspectOwnListener : inspectOtherListener)(plan, use),
};
