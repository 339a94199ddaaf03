import { code, scriptOf, type Call, type Notice, type Script } from "../../../../src/authoring.ts";
import { hasCompatModule, useHelper } from "../../../compat/index.ts";
import * as helpers from "../../../compat/parts/list-helpers.ts";
import type { Rule } from "../core/rule.ts";
import { spliceToEnd } from "./length.ts";
import { onListCall, type ListUse } from "./list-use.ts";
import { watchedLists } from "./watched.ts";

const LIST_NOTIFICATIONS: Notice = {
  id: "list-notifications",
  message: "An ObservableArray may notify getters more than once during one sort, reverse, shift, unshift or splice.",
};

function inBatch(script: Script, call: Call): void {
  script.replace(call, code`${useHelper(helpers.inBatch, call)}(() => ${call})`);
}

/** An ObservableArray moves its items one at a time, and outside a batch a listener hears of each step. */
function inspectReordering(list: ListUse, call: Call, name: string): void {
  const { plan, use, types } = list;
  const { script } = use;
  // The module's repairs see to all of this.
  if (types.every(({ node }) => hasCompatModule(scriptOf(node)))) return;
  const [first] = call.arguments;
  if (name === "splice" && call.arguments.length === 1 && first?.type !== "SpreadElement")
    list.rewrite(call.callee, () => spliceToEnd(script, call));
  const watched = watchedLists(plan.project);
  const isWatched = types.some((type) => type.lineage.some((one) => watched.has(one)));
  const canWrap = script.canEdit(call) && !/\b(await|yield)\b|\?\./.test(script.source(call));
  if (isWatched && canWrap) list.rewrite(call, () => inBatch(script, call));
  else plan.whenConverted(script.file, types, () => plan.project.notices.add(LIST_NOTIFICATIONS));
}

export const listReordering: Rule = {
  notices: [LIST_NOTIFICATIONS],
  use: onListCall(["sort", "reverse", "shift", "unshift", "splice"], inspectReordering),
};
