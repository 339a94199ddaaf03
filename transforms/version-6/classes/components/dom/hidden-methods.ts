import { isFunction, scriptOf, type CanClass, type Script, type t } from "../../../../../src/authoring.ts";
import { prependStatement } from "../../code/function-edits.ts";
import { platform } from "../../code/names.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { viewModelMember } from "../options/parts.ts";
import { DOM_NAME } from "./keys.ts";

/** Lets a view-model's own `dispatchEvent` pass on the events that are dispatched on the element. */
function passDomEvents(script: Script, fn: t.Function, body: t.BlockStatement): void {
  const event = fn.params[0]?.type === "Identifier" ? fn.params[0].name : "arguments[0]";
  // An event that a view hands to the method has a target already.
  const isNew = `${event} instanceof ${platform("Event", fn)} && !${event}.target`;
  const dispatch = `${platform("HTMLElement", fn)}.prototype.dispatchEvent.call(this, ${event})`;
  prependStatement(script, body, `if (${isNew}) return ${dispatch}${script.style.semi}`);
}

function inspectDispatchEvent(plan: Plan, component: CanClass): void {
  const member = viewModelMember(component, "dispatchEvent");
  if (!member) return;
  const fn = member.value;
  const script = scriptOf(fn);
  if (member.role !== "method" || !isFunction(fn) || fn.type === "ArrowFunctionExpression" || fn.async)
    return plan.keep(component, DOM_NAME, member.name);
  if (!script.source(fn).includes(".prototype.dispatchEvent.call("))
    plan.rewrite(fn.body, [component], () => passDomEvents(script, fn, fn.body), { suitsLegacy: true });
}

/** CanJS dispatches events on an element through its `dispatchEvent`, which a member of that name hides. */
export const hiddenMethods: Rule = { only: "components", conclude: inspectDispatchEvent };
