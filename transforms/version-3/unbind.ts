import { bindingOf, type Transform } from "../../src/authoring.ts";
import { isOnVersion2 } from "./era.ts";
import { findings } from "./findings.ts";
import { isJQueryObject } from "./jquery-objects.ts";

export const unbind: Transform = {
  name: "can-event/unbind",
  version: 3,
  summary: "Reports an unbind that is given a handler and no event",
  script(script) {
    if (!isOnVersion2(script)) return;
    for (const { call, callee } of script.methodCalls("unbind")) {
      const handler = call.arguments.length === 1 ? bindingOf(call.arguments[0]) : undefined;
      if (!handler || isJQueryObject(callee.object)) continue;
      const wasBound = script
        .methodCalls("bind")
        .some(
          (bound) =>
            bindingOf(bound.call.arguments[1]) === handler &&
            script.source(bound.callee.object) === script.source(callee.object),
        );
      if (wasBound) script.report(call, findings.unbindWithoutEvent);
    }
  },
};
