import {
  code,
  componentsUsing,
  constantString,
  endOf,
  isFunction,
  memberName,
  scriptOf,
  startOf,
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
import { noteElementEvents, sharedEvent } from "./element-listeners.ts";
import { canCapture } from "./emitters.ts";
import { BUBBLING_EVENTS } from "./names.ts";

export const DOM_EVENT: FindingKind = {
  id: "dom-event",
  message:
    "{class} is kept: as an element, it cannot tell its own {name} event from the DOM's. Rename its event or prop, or delete the listener if it never ran.",
};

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

const calleeName = ({ callee }: Call): string | undefined =>
  callee.type === "Identifier" ? callee.name : memberName(callee);

/** A listener on a view-model, which as an element hears DOM events of the same name too. */
function inspectListener(plan: Plan, script: Script, call: Call, users: readonly CanClass[]): void {
  const captures = calleeName(call) === "listenTo";
  const namesTarget = captures && call.arguments[0]?.type === "ThisExpression";
  const [first, handler] = call.arguments.slice(Number(namesTarget));
  const event = constantString(first) ?? "";
  const components = users.filter((one) => (captures ? canCapture(one, event) : BUBBLING_EVENTS.has(event)));
  if (components.length === 0) return;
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
      if (calleeName(call) === "listenTo") inspectListener(plan, script, call, [component]);
    }
  }
}

export const domEvents: Rule = {
  only: "components",
  findings: [DOM_EVENT],
  definition: inspectResolvers,
  use(plan, use) {
    const { script, name = "", call } = use;
    noteElementEvents(plan, use);
    if (!call || !/^(listenTo|on|bind|addEventListener)$/.test(name)) return;
    for (const viewModel of use.all("instance")) inspectListener(plan, script, call, componentsUsing(viewModel));
  },
  conclude(plan, component) {
    const event = sharedEvent(plan, component);
    if (event) plan.keep(component, DOM_EVENT, event);
  },
};
