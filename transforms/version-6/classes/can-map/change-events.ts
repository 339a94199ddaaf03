import {
  constantString,
  isCall,
  memberName,
  parentOf,
  type CanClass,
  type FindingKind,
} from "../../../../src/authoring.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { canMapsAround } from "./around.ts";

export const CHANGE_EVENT: FindingKind = {
  id: "change-event",
  message:
    '{class} is kept: something listens to its "{name}" event, which CanJS 6 classes lack. Listen to each property.',
};

/** The event that is listened to on what a use names. */
function eventOn({ node, name = "", call }: Use): string | undefined {
  if (/^(on|one|bind|addEventListener|listenTo)$/.test(name)) return constantString(call?.arguments[0]);
  const parent = parentOf(node);
  const isListenedTo = isCall(parent) && parent.arguments[0] === node && memberName(parent.callee) === "listenTo";
  return isListenedTo ? constantString(parent.arguments[1]) : undefined;
}

/** Keeps the can-maps that a use listens to for an event that only they send. */
export function inspectLegacyEvent(plan: Plan, use: Use, types: readonly CanClass[], isList: boolean): void {
  const event = eventOn(use);
  if (event === "change" || (event === "set" && isList) || event?.includes("."))
    for (const type of types) plan.keep(type, CHANGE_EVENT, event);
}

/** A Control's keys can listen to every change of a map too. */
export const changeEvents: Rule = {
  findings: [CHANGE_EVENT],
  script(plan, script) {
    const types = canMapsAround(plan, script);
    if (types.length === 0) return;
    const hearsChanges = script
      .nodes("StringLiteral")
      .some(({ value }) => /^\{(?!element|window|document)[^}]+\} change$/.test(value));
    if (hearsChanges) for (const type of types) plan.keep(type, CHANGE_EVENT, "change");
  },
};
