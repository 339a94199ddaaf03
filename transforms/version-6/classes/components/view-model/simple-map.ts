import { rename } from "../../code/call-edits.ts";
import type { Rule } from "../../core/rule.ts";

/** A `viewModel: {…}` was a SimpleMap, whose `attr` an element lacks. */
export const simpleMapAttr: Rule = {
  use(plan, use) {
    const { script, name, call } = use;
    if (!call || name !== "attr") return;
    const method =
      call.arguments[0]?.type === "ObjectExpression" ? "assign" : call.arguments.length > 1 ? "set" : "get";
    for (const viewModel of use.all("instance").filter(({ api }) => api === "simple-map"))
      plan.rewrite(call, [viewModel], () => rename(script, call, method), { suitsLegacy: true });
  },
};
