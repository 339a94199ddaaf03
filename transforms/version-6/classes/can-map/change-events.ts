import {
  constantString,
  isCall,
  literalOf,
  memberName,
  parentOf,
  viewModelOf,
  type CanClass,
  type FindingKind,
  type Script,
} from "../../../../src/authoring.ts";
import { handlerKey, keyTemplate } from "../../../common/handler-keys.ts";
import { changeEvents as changeRepair } from "../../../compat/parts/change-events.ts";
import { addRepair } from "../core/needed-repairs.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { canMapsAround, canMix, isCanMap } from "./around.ts";

const CHANGE_EVENT: FindingKind = {
  id: "change-event",
  message:
    '{class} is kept: something listens to its "{name}" event, which CanJS 6 classes lack. Listen to its properties.',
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

/** Serves a "change" listener whose target the code does not show. */
export function answerChangeListener(plan: Plan, script: Script): void {
  if (canMix(plan, script.file)) addRepair(plan, changeRepair, script.file);
  else for (const type of canMapsAround(plan, script)) plan.keep(type, CHANGE_EVENT, "change");
}

/** On an element, "change" is the DOM's event, so a component that listens to its own view-model needs a can-map. */
function inspectOwnListener(plan: Plan, component: CanClass): void {
  const viewModel = viewModelOf(component);
  const events = literalOf(component.member("events")?.value);
  const keys = events?.type === "ObjectExpression" ? events.properties.map(handlerKey) : [];
  if (viewModel && isCanMap(viewModel) && keys.some((key) => /^\{(viewModel|scope)\} change$/.test(key ?? "")))
    plan.keep(viewModel, CHANGE_EVENT, "change");
}

/** A Control's keys can listen to every change of a map too. */
export const changeEvents: Rule = {
  findings: [CHANGE_EVENT],
  conclude(plan, type) {
    if (type.family === "component") inspectOwnListener(plan, type);
  },
  script(plan, script) {
    if (canMapsAround(plan, script).length === 0) return;
    const computed = [...script.nodes("ObjectProperty"), ...script.nodes("ObjectMethod")].filter(keyTemplate);
    const keys = [...script.nodes("StringLiteral").map(({ value }) => value), ...computed.map(handlerKey)];
    const hearsChanges = keys.some((key = "") => /^\{(?!element|window|document)[^}]+\} change$/.test(key));
    if (hearsChanges) answerChangeListener(plan, script);
  },
};
