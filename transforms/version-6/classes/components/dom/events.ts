import {
  code,
  componentsUsing,
  constantString,
  endOf,
  isFunction,
  memberName,
  scriptOf,
  startOf,
  viewsOf,
  type Call,
  type CanClass,
  type FindingKind,
  type Script,
  type t,
} from "../../../../../src/authoring.ts";
import { bodyOf, prependStatement } from "../../code/function-edits.ts";
import { platform } from "../../code/names.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { propOf } from "../../props/prop.ts";
import { viewModelMembers } from "../options/parts.ts";
import { BUBBLING_EVENTS } from "./names.ts";

export const DOM_EVENT: FindingKind = {
  id: "dom-event",
  message: "{class} is kept: a listener for its {name} event would also hear the DOM event. Rename the event.",
};

const FORM_EVENTS = /^(beforeinput|change|input|reset|select|submit)$/;

/** Whether a DOM event of this name can bubble up to a component's element. */
export function canEmit(component: CanClass, event: string): boolean {
  if (!FORM_EVENTS.test(event)) return BUBBLING_EVENTS.has(event);
  const views = viewsOf(component);
  const mayHoldControls = /<(input|select|textarea|form|content|\w+-)|contenteditable|\{\{[{>&]|\{\{[^}]*\(/i;
  return views.length === 0 || views.some(({ text }) => mayHoldControls.test(text.replace(/\{\{[#^/][^}]*\}\}/g, "")));
}

/** A listener on an element hears DOM events as well as the view-model's own. */
function skipDomEvents(script: Script, handler: t.Function): void {
  const [param] = handler.params;
  const name =
    param?.type === "Identifier"
      ? param.name
      : script.lookUp("event", handler) || script.globals.has("event")
        ? script.freshName("domEvent")
        : "event";
  if (!param) script.insert(script.text.indexOf("(", startOf(handler)) + 1, name);
  const guard = `if (${name} instanceof ${platform("Event", handler)}) return${script.style.semi}`;
  if (handler.body.type === "BlockStatement") return prependStatement(script, handler.body, guard);
  // The range takes in any parentheses around the body.
  const arrow = script.text.lastIndexOf("=>", startOf(handler.body));
  script.replace({ start: arrow, end: endOf(handler) }, code`=> ${bodyOf(handler, guard)}`);
}

/** A listener on a view-model, which as an element hears DOM events of the same name too. */
function inspectListener(plan: Plan, script: Script, call: Call, components: readonly CanClass[]): void {
  const [first, handler] = call.arguments;
  const event = constantString(first) ?? "";
  if (!BUBBLING_EVENTS.has(event) || components.length === 0) return;
  if (handler && /\binstanceof (window\.)?Event\b/.test(script.source(handler))) return;
  const canGuard = isFunction(handler) && (handler.params[0]?.type ?? "Identifier") === "Identifier";
  if (canGuard) plan.rewrite(handler, components, () => skipDomEvents(script, handler), { suitsLegacy: true });
  else for (const component of components) plan.keep(component, DOM_EVENT, event);
}

/** The `listenTo` that a `value` resolver is given listens to its view-model. */
function inspectResolvers(plan: Plan, component: CanClass): void {
  for (const member of viewModelMembers(component)) {
    const resolver = propOf(member)?.resolver;
    if (!resolver) continue;
    const script = scriptOf(resolver);
    for (const call of script.nodesIn(resolver, "CallExpression")) {
      const name = call.callee.type === "Identifier" ? call.callee.name : memberName(call.callee);
      if (name === "listenTo") inspectListener(plan, script, call, [component]);
    }
  }
}

export const domEvents: Rule = {
  only: "components",
  findings: [DOM_EVENT],
  definition: inspectResolvers,
  use(plan, use) {
    const { script, name = "", call } = use;
    if (!call || !/^(listenTo|on|bind|addEventListener)$/.test(name)) return;
    for (const viewModel of use.all("instance")) inspectListener(plan, script, call, componentsUsing(viewModel));
  },
};
