import { code } from "../../../../src/authoring.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Rule } from "../core/rule.ts";

const TYPE_EVENTS = /^(on|off|one|bind|unbind|dispatch|listenTo|addEventListener)$/;

/** Whether something listens to, or dispatches on, the class itself. */
const typeEventsOf = classFacts(() => ({ areUsed: false }));

/** Listeners on a class are kept in its meta object, which a subclass would otherwise share. */
export const typeEvents: Rule = {
  only: "observables",
  use(plan, use) {
    const { name = "" } = use;
    for (const type of use.all("class")) {
      if (!TYPE_EVENTS.test(name) || type.staticMember(name)) continue;
      for (const one of type.lineage) typeEventsOf(plan, one).areUsed = true;
    }
  },
  write(draft) {
    const { plan, type } = draft;
    if (type.parent && typeEventsOf(plan, type.parent).areUsed)
      draft.addAfter(code`${draft.name}[${draft.symbol("can.meta")}] = {}`);
  },
};
