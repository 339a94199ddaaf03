import {
  accessOf,
  bindingOf,
  classesIn,
  constantString,
  memberName,
  returnsOf,
  scriptOf,
  type Script,
  type Transform,
  type t,
} from "../../src/authoring.ts";
import { hasVersion2, isVersion2Class } from "./era.ts";
import { findings } from "./findings.ts";
import { handledEvents, handlersOf, isOnElement } from "./handlers.ts";
import { isJQueryObject } from "./jquery-objects.ts";

const JQUERY_EVENT_MEMBER =
  /^(originalEvent|delegateTarget|namespace|is(DefaultPrevented|(Immediate)?PropagationStopped))$/;

/** Reports what a handler does that works only with jQuery's events. */
export function reportJQueryEvent(fn: t.Function, event: t.Node | undefined): void {
  const script = scriptOf(fn);
  for (const result of returnsOf(fn)) {
    if (result.type === "BooleanLiteral" && !result.value)
      script.report(result, findings.jQueryEvent, {
        effect: "returning false does not call preventDefault() and stopPropagation()",
      });
  }
  for (const use of bindingOf(event)?.references ?? []) {
    const name = memberName(accessOf(use)) ?? "";
    if (JQUERY_EVENT_MEMBER.test(name))
      script.report(use, findings.jQueryEvent, { effect: `this event has no ${name}` });
  }
}

function reportTriggers(script: Script): void {
  const effect = "jQuery's trigger does not reach its handlers. Use the element's dispatchEvent()";
  for (const { call, callee } of [...script.methodCalls("trigger"), ...script.methodCalls("change")]) {
    const isShorthand = memberName(callee) === "change";
    const event = isShorthand
      ? call.arguments.length === 0
        ? "change"
        : undefined
      : constantString(call.arguments[0]);
    // jQuery also calls the element's own click() and focus().
    if (event === undefined || /^(click|focus|blur)$/.test(event)) continue;
    const isHeard = /^(change|input)$/.test(event) || handledEvents(script.project).has(event);
    if (isHeard && isJQueryObject(callee.object)) script.report(callee.property, findings.jQueryEvent, { effect });
  }
}

export const jQueryEvents: Transform = {
  name: "can-control/jquery-events",
  version: 3,
  summary: "Reports code that counts on CanJS listening through jQuery",
  script(script) {
    if (!hasVersion2(script.project)) return;
    reportTriggers(script);
    for (const handler of classesIn(script).filter(isVersion2Class).flatMap(handlersOf)) {
      const { fn, event, target } = handler;
      if (fn && event !== "init" && (isOnElement(handler) || target === "window")) reportJQueryEvent(fn, fn.params[1]);
    }
  },
};
