import {
  accessOf,
  assignedValues,
  block,
  callOf,
  canName,
  classAt,
  code,
  memberName,
  type Call,
  type CanClass,
  type Member,
  type Script,
} from "../../../../src/authoring.ts";
import { newMethod } from "../code/function-edits.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import { open } from "../data/flow.ts";
import { canMapsAround, isCanMap } from "./around.ts";

/** Whether the code uses the `List` class that came with a can-map class. */
const impliedListOf = classFacts(() => ({ isUsed: false }));

/** A can-map class had a `List` of its instances without defining one. */
function inspectImpliedList(plan: Plan, type: CanClass, list: Member): void {
  const isDefined = assignedValues(type.as("class"), "List", list).length > 0;
  const extension = memberName(accessOf(list)) === "extend" ? callOf(accessOf(list) as Member) : undefined;
  if (extension && !classAt(extension)) plan.keep(type, LEGACY_API, `the ${type.name}.List that can-map defines`);
  else if (!isDefined) {
    impliedListOf(plan, type).isUsed = true;
    open(plan, type);
  }
}

function writeImpliedList(draft: Draft): void {
  if (!impliedListOf(draft.plan, draft.type).isUsed) return;
  const items = newMethod("static get items()", draft.returns(`${draft.use("type")}.maybeConvert(${draft.name})`));
  draft.addAfter(code`${draft.name}.List = class extends ${draft.use("ObservableArray")} ${block([items])}`);
}

function listKeys(script: Script, call: Call): void {
  script.replace(call.callee, `${script.imports.use("Reflect", call)}.getOwnEnumerableKeys`);
}

/** The static members that can-map gave its classes: `defaults`, `List` and `keys`. */
export const canMapStatics: Rule = {
  only: "observables",
  use(plan, use) {
    const { name, access } = use;
    if (!access || (name !== "defaults" && name !== "List")) return;
    for (const type of use.all("class").filter(isCanMap)) {
      if (name === "defaults") plan.keep(type, LEGACY_API, `${type.name}.defaults`);
      else if (!type.staticMember(name)) inspectImpliedList(plan, type, access);
    }
  },
  script(plan, script) {
    const types = canMapsAround(plan, script);
    if (types.length === 0) return;
    for (const { call, callee } of script.methodCalls("keys")) {
      if (canName(callee) === "CanMap.keys")
        plan.rewrite(call, types, () => listKeys(script, call), { suitsLegacy: true });
    }
  },
  write: writeImpliedList,
};
