import {
  assignmentTo,
  connectionOf,
  constantString,
  externalOf,
  globalName,
  isCall,
  isMember,
  itemValues,
  memberName,
  parentOf,
  propertyValue,
  soleValue,
  valuesOf,
  type Call,
  type CanClass,
  type t,
} from "../../../../src/authoring.ts";
import { LIST_NOTIFICATIONS } from "../findings.ts";
import * as write from "../write/list-calls.ts";
import { inspectIndexCall, inspectItemMerge, inspectLengthChange } from "./list-indexes.ts";
import { inspectIteration } from "./list-iteration.ts";
import { ListUse } from "./list-use.ts";
import { feed, feedItem, isFlat, itemClass } from "./openness.ts";
import type { Plan } from "./plan.ts";
import { readProp } from "./props.ts";
import type { Use } from "./uses.ts";
import { watchedLists } from "./watched-lists.ts";

const hasIdentity = (type: CanClass | undefined): boolean =>
  (type?.lineage ?? [])
    .flatMap((one) => one.members.all)
    .some((member) => member.role === "prop" && propertyValue(readProp(member).definition, "identity") !== undefined);

const holdsIdentities = (list: CanClass): boolean => hasIdentity(itemClass(list) ?? connectionOf(list)?.objectType);

const givesIdentities = (data: t.Node): boolean =>
  valuesOf(data)
    .flatMap(itemValues)
    .some((item) => item.kind === "instance" && hasIdentity(item.type));

/** `update` does what `replace` did, except that it discards the items whose identity is among the new ones. */
function inspectReplace(list: ListUse, call: Call): void {
  const { plan, use, types, named, isList } = list;
  const { script } = use;
  const [data, second] = call.arguments;
  if (!data && isList) list.rewrite(call, () => write.empty(script, call));
  if (!data || second) return;
  const keepsItems = named.some(holdsIdentities) || givesIdentities(data);
  const canAnswer = named.length === types.length;
  if (canAnswer && (keepsItems || !script.canEdit(call)))
    for (const type of named) plan.of(type).answers.add("replace");
  else if (keepsItems) list.rewrite(call, () => write.replaceItems(script, call));
  else list.rewrite(call, () => write.rename(script, call, "update"));
}

function inspectConcat(list: ListUse, call: Call): void {
  const { plan, use, named, isList } = list;
  for (const type of named) plan.of(type).answers.add("concat");
  if (named.length === 0 && isList && !call.arguments.every(isFlat))
    list.modernize(call, () => write.deepCopy(use.script, call));
}

/** An ObservableArray moves its items one at a time, and outside a batch a listener hears of each step. */
function inspectReordering(list: ListUse, call: Call, name: string): void {
  const { plan, use, types } = list;
  const { script } = use;
  const [first] = call.arguments;
  if (name === "splice" && call.arguments.length === 1 && first?.type !== "SpreadElement")
    list.rewrite(call.callee, () => write.spliceToEnd(script, call));
  const watched = watchedLists(plan.project);
  const isWatched = types.some((type) => type.lineage.some((one) => watched.has(one)));
  const canWrap = script.canEdit(call) && !/\b(await|yield)\b|\?\./.test(script.source(call));
  if (isWatched && canWrap) list.rewrite(call, () => write.inBatch(script, call));
  else plan.whenConverted(script.file, types, () => plan.project.notices.add(LIST_NOTIFICATIONS));
}

function inspectMethod(list: ListUse, call: Call, name: string): void {
  const { plan, use, types, isList } = list;
  const isCanList = types.some(({ api }) => api === "can-map");
  if (/^(forEach|map|filter|some|every)$/.test(name)) inspectIteration(list, call, name);
  else if (/^(sort|reverse|shift|unshift|splice)$/.test(name)) inspectReordering(list, call, name);
  else if (name === "replace") inspectReplace(list, call);
  else if (name === "concat" && call.arguments.length > 0) inspectConcat(list, call);
  else if (/^assign(Deep)?$/.test(name) || (name === "set" && call.arguments.length === 1))
    inspectItemMerge(list, call, name);
  else if (/^(get|set|item)$/.test(name) && !isCanList) inspectIndexCall(list, call, name);
  else if (/^(attr|items)$/.test(name) && isList && !isCanList) list.keep(`.${name}()`);
  else if (/^(on|one|bind|addEventListener|listenTo)$/.test(name) && (isList || use.isCertain))
    keepForEvent(plan, types, call.arguments[0]);
}

export function keepForEvent(plan: Plan, types: readonly CanClass[], event: t.Node | string | undefined): void {
  const name = typeof event === "string" ? event : constantString(event);
  if (name === "add" || name === "remove") for (const type of types) plan.keep(type, "list-events", `"${name}"`);
}

/** What takes a native array for something else than any other object. */
function arrayTest(node: t.Node): string | undefined {
  const parent = parentOf(node);
  if (parent?.type === "BinaryExpression") {
    const isTest = parent.operator === "instanceof" && globalName(soleValue(parent.right)) === "Array";
    return isTest ? "instanceof Array" : undefined;
  }
  if (!isCall(parent) || parent.callee === node) return undefined;
  const { callee } = parent;
  if (isMember(callee) && memberName(callee) === "concat" && soleValue(callee.object)?.kind === "node") return "concat";
  const name = externalOf(callee)?.dottedPath ?? "";
  return /(^|\.)isArray$|^JSON\.stringify$/.test(name) ? name : undefined;
}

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
  for (const list of use.all("instance").filter(({ family }) => family === "list")) {
    for (const item of itemsAdded(use)) feedItem(plan, list, item);
    if (name === "replace" || name === "concat") for (const data of call?.arguments ?? []) feed(plan, list, data);
  }
}

export function inspectListUse(plan: Plan, use: Use): void {
  const { script, node, name, call, access } = use;
  if (use.all("deep").length === 0 && !use.all("instance").some(({ family }) => family === "list")) return;
  noteItems(plan, use);
  const list = new ListUse(plan, use);
  if (list.types.length === 0) return;
  if (call && name) return inspectMethod(list, call, name);
  if (access && name === "length") inspectLengthChange(list, access);
  const parent = parentOf(node);
  if (isCall(parent) && parent.arguments[0] === node && /\blistenTo$/.test(script.source(parent.callee)))
    keepForEvent(plan, list.types, parent.arguments[1]);
  const test = list.isList ? arrayTest(node) : undefined;
  if (test) for (const type of list.types) plan.keep(type, "native-array", test);
}
