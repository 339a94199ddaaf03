// A can-map class had a `List` of its instances without defining one.
import {
  accessOf,
  assignedValues,
  block,
  callOf,
  classAt,
  code,
  connectionOf,
  connectionsIn,
  memberName,
  parentOf,
  propertyValue,
  type CanClass,
  type Member,
  type Script,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { bindItems } from "../../../compat/parts/data-helpers.ts";
import { plainItemsAs } from "../../../compat/parts/legacy-types.ts";
import { promisedItems } from "../../../compat/parts/list-methods.ts";
import { newMethod } from "../code/function-edits.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Draft } from "../core/draft.ts";
import { needRepair } from "../core/needed-repairs.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import { open } from "../data/flow.ts";
import { giveList } from "../lists/construction.ts";
import { emptySetup, hasStore, mayGetQuery, takingQuery } from "../lists/queries.ts";
import { isCanMap } from "./around.ts";

const impliedListOf = classFacts(() => ({ isUsed: false, loadsQuery: false }));

function noteUse(plan: Plan, type: CanClass): void {
  impliedListOf(plan, type).isUsed = true;
  open(plan, type);
}

function inspectReference(plan: Plan, type: CanClass, list: Member): void {
  const extension = memberName(accessOf(list)) === "extend" ? callOf(accessOf(list) as Member) : undefined;
  if (extension && !classAt(extension))
    return plan.keep(type, LEGACY_API, `the ${type.name}.List that can-map defines`);
  if (assignedValues(type.as("class"), "List", list).length > 0) return;
  noteUse(plan, type);

  const connection = connectionOf(type);
  const parent = parentOf(list);
  if (connection && !connection.arrayType && mayGetQuery(list, connection)) {
    impliedListOf(plan, type).loadsQuery = true;
    needRepair(plan, promisedItems, list, [type]);
  }
  const data = parent?.type === "NewExpression" && parent.callee === list ? parent.arguments[0] : undefined;
  if (data) giveList(plan, data, [type], { takesQuery: impliedListOf(plan, type).loadsQuery });
}

/** A connection that is given no list class takes that of its map. */
function inspectConnections(plan: Plan, script: Script): void {
  for (const { call, options, objectType: type, arrayType } of connectionsIn(script)) {
    if (!type || !isCanMap(type) || arrayType || type.staticMember("List")) continue;
    const isGiven = ["List", "ArrayType"].some((key) => propertyValue(options, key));
    if (!isGiven && assignedValues(type.as("class"), "List", call).length === 0) noteUse(plan, type);
  }
}

function writeImpliedList(draft: Draft): void {
  const { isUsed, loadsQuery } = impliedListOf(draft.plan, draft.type);
  if (!isUsed) return;
  const connection = connectionOf(draft.type);
  const isConnected = connection !== undefined && !connection.arrayType;
  const itemType = isConnected ? `${draft.use("type")}.maybeConvert` : useHelper(plainItemsAs, draft.at);
  const members = [newMethod("static get items()", draft.returns(`${itemType}(${draft.name})`))];
  if (loadsQuery)
    members.push(newMethod("constructor(...args)", ...takingQuery(draft).map((one) => draft.statement(one))));

  const name = `${draft.name}.List`;
  draft.addAfter(code`${name} = class extends ${draft.use("ObservableArray")} ${block(members)}`);
  if (loadsQuery) draft.addAfter(emptySetup(name));
  if (isConnected && hasStore(connection)) draft.addAfter(`${useHelper(bindItems, draft.at)}(${name})`);
}

export const impliedList: Rule = {
  only: "observables",
  use(plan, use) {
    if (!use.access || use.name !== "List") return;
    for (const type of use.all("class").filter(isCanMap))
      if (!type.staticMember("List")) inspectReference(plan, type, use.access);
  },
  script: inspectConnections,
  write: writeImpliedList,
};
