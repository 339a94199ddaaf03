import { memoize, scriptOf, type Project, type Transform } from "../../src/authoring.ts";
import { firstTime, renameKey } from "../common/members.ts";
import { hasCompatModule } from "../compat/index.ts";
import { findings, notices } from "./findings.ts";
import { handlersIn, isOnElement, isRouteHandler } from "./handlers.ts";
import { isJQueryObject } from "./jquery-objects.ts";
import { loadsJQueryPlugin } from "./jquery-plugin.ts";

const removesWithJQuery = memoize(({ scripts }: Project): boolean =>
  scripts.some((script) =>
    ["remove", "empty", "html", "replaceWith"]
      .flatMap((name) => script.methodCalls(name).filter(({ call }) => name !== "html" || call.arguments.length > 0))
      .some(({ callee }) => isJQueryObject(callee.object)),
  ),
);

export const lifecycleEvents: Transform = {
  name: "can-component/lifecycle",
  version: 3,
  summary: "Turns a component's removed into beforeremove, and reports the events that became asynchronous",
  aliases: ["can-component-rename/can-component-rename"],
  script(script) {
    const { project } = script;
    for (const { node, isOnVersion2 } of handlersIn(script).filter(isRouteHandler)) {
      const runsLater = project.options.to >= 5 && hasCompatModule(scriptOf(node));
      if (isOnVersion2 && !runsLater)
        scriptOf(node).report(node, findings.removedApi, { name: "A route handler in a control" });
    }
    for (const { node, event, selector, isOfComponent, isOnVersion2 } of handlersIn(script).filter(isOnElement)) {
      if (!isOnVersion2 || (event !== "inserted" && event !== "removed")) continue;
      project.notices.add(notices.jQuery);
      if (event === "inserted" || !isOfComponent || selector !== "") {
        scriptOf(node).report(node, findings.lateEvent, { event });
      } else if (firstTime(node)) {
        renameKey(node, "{element} beforeremove");
        if (removesWithJQuery(project) && !loadsJQueryPlugin(scriptOf(node)))
          scriptOf(node).report(node, findings.removedByJQuery);
      }
    }
  },
};
