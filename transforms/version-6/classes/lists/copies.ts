import { code, memberName, parentOf, returnsOf, type Call, type Script } from "../../../../src/authoring.ts";
import { functionOf } from "../code/functions.ts";
import type { Rule } from "../core/rule.ts";
import { isFlat } from "../data/flow.ts";
import { oldListMethods } from "./answers.ts";
import { onListCall, type ListUse } from "./list-use.ts";

/** The lists that `map` and `concat` make no longer convert their items. */
function deepCopy(script: Script, call: Call): void {
  const { imports } = script;
  script.replace(
    call,
    code`${imports.use("Reflect", call)}.convert(Array.from(${call}), ${imports.use("DeepObservable", call)})`,
  );
}

/** A legacy `map` gave a list that took any item, and made it observable. */
function inspectMapped(list: ListUse, call: Call): void {
  const { plan, use, named } = list;
  const isOnlyRead = /^(join|reduce|indexOf|includes|some|every|length)$/.test(memberName(parentOf(call)) ?? "");
  if (isOnlyRead) return;
  for (const type of named) oldListMethods.add(plan, type, "map");
  const callback = functionOf(call.arguments[0]);
  const makesRecords =
    callback !== undefined && returnsOf(callback).some((result) => /^(Object|Array)Expression$/.test(result.type));
  if (named.length === 0 && makesRecords && use.isCertain)
    list.modernize(call.callee, () => deepCopy(use.script, call));
}

function inspectConcat(list: ListUse, call: Call): void {
  const { plan, use, named, isList } = list;
  for (const type of named) oldListMethods.add(plan, type, "concat");
  if (named.length === 0 && isList && !call.arguments.every(isFlat))
    list.modernize(call, () => deepCopy(use.script, call));
}

export const listCopies: Rule = {
  use: onListCall(["map", "concat"], (list, call, name) => {
    if (call.arguments.length > 0) (name === "map" ? inspectMapped : inspectConcat)(list, call);
  }),
};
