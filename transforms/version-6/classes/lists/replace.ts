import {
  code,
  connectionOf,
  itemValues,
  propertyValue,
  valuesOf,
  type Call,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import * as helpers from "../../../compat/parts/list-helpers.ts";
import { receiverOf, rename, replaceCall } from "../code/call-edits.ts";
import type { Rule } from "../core/rule.ts";
import { itemClass } from "../data/flow.ts";
import { propOf } from "../props/prop.ts";
import { oldListMethods } from "./answers.ts";
import { onListCall, type ListUse } from "./list-use.ts";

const hasIdentity = (type: CanClass | undefined): boolean =>
  (type?.lineage ?? [])
    .flatMap((one) => one.members.all)
    .some((member) => propertyValue(propOf(member)?.definition, "identity") !== undefined);

const holdsIdentities = (list: CanClass): boolean => hasIdentity(itemClass(list) ?? connectionOf(list)?.objectType);

const givesIdentities = (data: t.Node): boolean =>
  valuesOf(data)
    .flatMap(itemValues)
    .some((item) => item.kind === "instance" && hasIdentity(item.type));

export function replaceItems(script: Script, call: Call): void {
  const helper = useHelper(helpers.replaceItems, call);
  script.replace(call, code`${helper}(${receiverOf(call)}, ${call.arguments[0] as t.Node})`);
}

/** `update` does what `replace` did, except that it discards the items whose identity is among the new ones. */
function inspectReplace(list: ListUse, call: Call): void {
  const { plan, use, types, named, isList } = list;
  const { script } = use;
  const [data, second] = call.arguments;
  if (!data && isList) list.rewrite(call, () => replaceCall(script, call, ".update([])"));
  if (!data || second) return;
  const keepsItems = named.some(holdsIdentities) || givesIdentities(data);
  const canAnswer = named.length === types.length;
  if (canAnswer && (keepsItems || !script.canEdit(call)))
    for (const type of named) oldListMethods.add(plan, type, "replace");
  else if (keepsItems) list.rewrite(call, () => replaceItems(script, call));
  else list.rewrite(call, () => rename(script, call, "update"));
}

export const listReplace: Rule = { use: onListCall(["replace"], inspectReplace) };
