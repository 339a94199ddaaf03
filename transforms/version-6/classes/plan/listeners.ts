import {
  constantString,
  isFunction,
  memberName,
  scriptOf,
  type Call,
  type CanClass,
  type Script,
} from "../../../../src/authoring.ts";
import * as write from "../write/element-calls.ts";
import { BUBBLING_EVENTS } from "./dom.ts";
import { viewModelMembers } from "./element.ts";
import type { Plan } from "./plan.ts";
import { readProp } from "./props.ts";

/** A listener on a view-model, which as an element hears DOM events of the same name too. */
export function inspectListener(plan: Plan, script: Script, call: Call, components: readonly CanClass[]): void {
  const [first, handler] = call.arguments;
  const event = constantString(first) ?? "";
  if (!BUBBLING_EVENTS.has(event) || components.length === 0) return;
  if (handler && /\binstanceof (window\.)?Event\b/.test(script.source(handler))) return;
  const canGuard = isFunction(handler) && (handler.params[0]?.type ?? "Identifier") === "Identifier";
  if (canGuard) plan.rewrite(handler, components, () => write.skipDomEvents(script, handler), { suitsLegacy: true });
  else for (const component of components) plan.keep(component, "dom-event", event);
}

/** The `listenTo` that a `value` resolver is given listens to its view-model. */
export function inspectResolvers(plan: Plan, component: CanClass): void {
  for (const member of viewModelMembers(component)) {
    const resolver = member.role === "prop" ? readProp(member).resolver : undefined;
    if (!resolver) continue;
    const script = scriptOf(resolver);
    for (const call of script.nodesIn(resolver, "CallExpression")) {
      const name = call.callee.type === "Identifier" ? call.callee.name : memberName(call.callee);
      if (name === "listenTo") inspectListener(plan, script, call, [component]);
    }
  }
}
