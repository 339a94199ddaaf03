import type { CanClass, FindingKind } from "../../../../../src/authoring.ts";
import type { Plan } from "../../core/plan.ts";
import { RUNTIME_DEFINITION } from "../../core/reasons.ts";
import type { Rule } from "../../core/rule.ts";
import { lendingOf } from "../../definitions/lending.ts";
import { portableInit } from "./init.ts";
import { lenderOf } from "./parts.ts";

export const COMPONENT_OPTION: FindingKind = {
  id: "component-option",
  message: "{class} is kept: {name} has no place on a StacheElement. Move it into the ViewModel or the view.",
};

const OPTIONS = /^(tag|view|template|ViewModel|viewModel|scope|events|helpers|leakScope)$/;

function inspectOptions(plan: Plan, component: CanClass): void {
  for (const { name = "" } of component.members.all)
    if (!OPTIONS.test(name) && !(name === "init" && portableInit(component)))
      plan.keep(component, COMPONENT_OPTION, name);
  const shared = component.members.sources.find(({ reference, literal }) => reference !== literal);
  if (shared) plan.keep(component, RUNTIME_DEFINITION, `what ${component.script.source(shared.reference)} holds`);
  const lender = lenderOf(component);
  if (component.parent?.member("init")) plan.keep(component, COMPONENT_OPTION, "an inherited init");
  const events = component.member("events");
  // An element borrows its view-model's members and its events together.
  if (events && (events.type === component) === (lender !== undefined))
    plan.keep(component, COMPONENT_OPTION, "events, mixed with inherited options,");
  if (lender) lendingOf(plan, lender).borrowed = true;
}

/** A component's options must be ones that an element has a form for, and be written in place. */
export const componentOptions: Rule = { only: "components", findings: [COMPONENT_OPTION], definition: inspectOptions };
