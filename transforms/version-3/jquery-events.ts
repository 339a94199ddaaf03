import {
  accessOf,
  bindingOf,
  constantString,
  contains,
  keyName,
  memberName,
  scriptOf,
  type Script,
  type Transform,
  type t,
} from "../../src/authoring.ts";
import { hasVersion2 } from "./era.ts";
import { findings } from "./findings.ts";
import { handledEvents, handlersIn, isOnElement } from "./handlers.ts";
import { isJQueryObject } from "./jquery-objects.ts";
import { loadsJQueryPlugin } from "./jquery-plugin.ts";
import { rewriteReturnFalse } from "./return-false.ts";

const JQUERY_EVENT_MEMBER =
  /^(originalEvent|delegateTarget|namespace|is(DefaultPrevented|(Immediate)?PropagationStopped))$/;

/** Reports what a handler does that works only with jQuery's events. */
export function reportJQueryEvent(fn: t.Function, event: t.Node | undefined): void {
  const script = scriptOf(fn);
  for (const use of bindingOf(event)?.references ?? []) {
    const name = memberName(accessOf(use)) ?? "";
    if (JQUERY_EVENT_MEMBER.test(name) && !loadsJQueryPlugin(script))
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
    if (isHeard && isJQueryObject(callee.object) && !loadsJQueryPlugin(script))
      script.report(callee.property, findings.jQueryEvent, { effect });
  }
}

/** CanJS 2.3 made jQuery send these. */
function reportMutationListeners(script: Script): void {
  for (const { call, callee } of ["on", "bind", "one"].flatMap((name) => script.methodCalls(name))) {
    const event = /^(inserted|removed|attributes)\b/.exec(constantString(call.arguments[0]) ?? "")?.[1];
    if (event && isJQueryObject(callee.object) && !loadsJQueryPlugin(script))
      script.report(callee.property, findings.jQueryEvent, { effect: `jQuery no longer hears ${event}` });
  }
}

export const jQueryEvents: Transform = {
  name: "can-control/jquery-events",
  version: 3,
  summary: "Spells out what return false did, and reports other code that counts on jQuery's events",
  script(script) {
    if (!hasVersion2(script.project)) return;
    reportTriggers(script);
    reportMutationListeners(script);
    for (const handler of handlersIn(script)) {
      const { fn, node, event, target, isOnVersion2 } = handler;
      if (!fn || !isOnVersion2 || event === "init" || !(isOnElement(handler) || target === "window")) continue;
      reportJQueryEvent(fn, fn.params[1]);
      rewriteReturnFalse(fn, ["el", "ev"], {
        guarded: !contains(node, fn) || script.methodCalls(keyName(node) ?? "").length > 0,
      });
    }
  },
};
