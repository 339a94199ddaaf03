import {
  assignmentTo,
  code,
  connectionOf,
  literalOf,
  valuesOf,
  type CanClass,
  type Piece,
  type t,
  type Value,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { plainItemsAs } from "../../../compat/parts/legacy-types.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { dataOf, feed, feedItem, itemClass } from "../data/flow.ts";
import { triviaFor } from "../definitions/members.ts";
import { readProp } from "../props/prop.ts";
import { readType, typeExpression } from "../props/types.ts";
import { isObjectLiteral } from "./recognition.ts";

/** The items that a use puts into a list. */
export function itemsAdded({ name, call, access }: Use): readonly t.Node[] {
  const given = call?.arguments ?? [];
  if (name === "push" || name === "unshift") return given;
  if (name === "splice" || name === "set") return given.slice(name === "set" ? 1 : 2);
  const assigned = access && (name === undefined || /^\d+$/.test(name)) ? assignmentTo(access)?.right : undefined;
  return assigned ? [assigned] : [];
}

/** Whether a list may be given an item that is neither plain data nor of its item type. */
const givenOtherItems = classFacts(() => ({ mayBe: false }));

function noteOtherItems(plan: Plan, list: CanClass, use: Use): void {
  const { node, name, call } = use;
  const data = node.type === "NewExpression" ? node.arguments[0] : name === "replace" ? call?.arguments[0] : undefined;
  const literal = literalOf(data);
  const items = [...itemsAdded(use), ...(literal?.type === "ArrayExpression" ? literal.elements : [])];
  const isOther = (value: Value): boolean =>
    value.kind === "instance" ? !value.type.lineage.includes(itemClass(list) ?? list) : !isObjectLiteral(value);
  if (items.some((item) => item && valuesOf(item).some(isOther)))
    for (const one of list.lineage) givenOtherItems(plan, one).mayBe = true;
}

/** A connection makes an instance of each item that it loads. Other unseen data may hold anything. */
const mayHoldOtherItems = (plan: Plan, list: CanClass): boolean =>
  givenOtherItems(plan, list).mayBe || (dataOf(plan, list).open && !connectionOf(list));

function noteItems(plan: Plan, use: Use): void {
  const { name, call } = use;
  for (const list of use.all("instance")) {
    if (list.family !== "list") continue;
    if (list.api === "can-map") noteOtherItems(plan, list, use);
    for (const item of itemsAdded(use)) feedItem(plan, list, item);
    if (name === "replace" || name === "concat") for (const data of call?.arguments ?? []) feed(plan, list, data);
  }
}

export function writeItems(draft: Draft, list: CanClass): void {
  const own = list.members.named.get("#") ?? list.members.named.get("*");
  const Map = list.api === "can-map" ? list.statics.named.get("Map") : undefined;
  const prop = own ? readProp(own) : Map && { ...readProp(Map), type: readType(Map.value, list, false) };
  const leavesOthers = Map && !own && prop?.type.kind === "class" && mayHoldOtherItems(draft.plan, list);
  const type: Piece | undefined = leavesOthers
    ? code`${useHelper(plainItemsAs, draft.at)}(${draft.evaluatedOnce(Map.value, "item type")})`
    : prop && typeExpression(draft, prop);
  if (prop || !list.parent) draft.addStatic("items", type ?? draft.use("DeepObservable"), triviaFor(own ?? Map));
}

export const listItems: Rule = { use: noteItems };
