import { scriptOf, type ClassMember, type FindingKind } from "../../../../src/authoring.ts";
import type { Rule } from "../core/rule.ts";

const LIST_INIT: FindingKind = {
  id: "list-init",
  message:
    "{class} is kept: an ObservableArray may be filled only after init has run. Use a getter for what init computes.",
};

/** Whether a list's method takes arguments, or works with the items. */
const readsItems = ({ node }: ClassMember): boolean =>
  /\bthis\s*(\[|\.(length|forEach|map|filter|reduce|slice|push)\b)|^[^(]*\(\s*[^\s)]/.test(scriptOf(node).source(node));

export const listInit: Rule = {
  findings: [LIST_INIT],
  definition(plan, type) {
    const init = type.family === "list" ? type.members.named.get("init") : undefined;
    if (init && readsItems(init)) plan.keep(type, LIST_INIT);
  },
};
