import { assignmentTo, type CanClass, type Piece, type t } from "../../../../src/authoring.ts";
import type { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { feed, feedItem } from "../data/flow.ts";
import { triviaFor } from "../definitions/members.ts";
import { readProp } from "../props/prop.ts";
import { readType, typeExpression } from "../props/types.ts";

/** The items that a use puts into a list. */
function itemsAdded({ name, call, access }: Use): readonly t.Node[] {
  const given = call?.arguments ?? [];
  if (name === "push" || name === "unshift") return given;
  if (name === "splice" || name === "set") return given.slice(name === "set" ? 1 : 2);
  const assigned = access && (name === undefined || /^\d+$/.test(name)) ? assignmentTo(access)?.right : undefined;
  return assigned ? [assigned] : [];
}

function noteItems(plan: Plan, use: Use): void {
  const { name, call } = use;
  for (const list of use.all("instance")) {
    if (list.family !== "list") continue;
    for (const item of itemsAdded(use)) feedItem(plan, list, item);
    if (name === "replace" || name === "concat") for (const data of call?.arguments ?? []) feed(plan, list, data);
  }
}

export function writeItems(draft: Draft, list: CanClass): void {
  const own = list.members.named.get("#") ?? list.members.named.get("*");
  const Map = list.api === "can-map" ? list.statics.named.get("Map") : undefined;
  const prop = own ? readProp(own) : Map && { ...readProp(Map), type: readType(Map.value, list, false) };
  const type: Piece | undefined = prop && typeExpression(draft, prop);
  if (prop || !list.parent) draft.addStatic("items", type ?? draft.use("DeepObservable"), triviaFor(own ?? Map));
}

export const listItems: Rule = { use: noteItems };
