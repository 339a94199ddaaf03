import { classesIn, scriptOf, type Transform } from "../../src/authoring.ts";
import { isVersion2Class } from "./era.ts";
import { findings, notices } from "./findings.ts";
import { handlersOf, isOnElement } from "./handlers.ts";
import { renameKey } from "./keys.ts";

export const lifecycleEvents: Transform = {
  name: "can-component/lifecycle",
  version: 3,
  summary: "Turns a component's removed into beforeremove, and reports the events that became asynchronous",
  aliases: ["can-component-rename/can-component-rename"],
  script(script) {
    for (const type of classesIn(script).filter(isVersion2Class)) {
      for (const handler of handlersOf(type).filter(isOnElement)) {
        const { node, event, selector } = handler;
        if (event !== "inserted" && event !== "removed") continue;
        script.project.notices.add(notices.jQuery);
        if (event === "removed" && type.api === "component" && selector === "")
          renameKey(node, "{element} beforeremove");
        else scriptOf(node).report(node, findings.lateEvent, { event });
      }
    }
  },
};
