// What code can tell of a can-map by spying on its methods, or by reading its private members.
import {
  assignmentTo,
  constantString,
  isClassValue,
  valuesOf,
  type FindingKind,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { ownDispatch } from "../../../compat/parts/old-map-calls.ts";
import { looksLikeElement } from "../code/jquery.ts";
import { addRepair } from "../core/needed-repairs.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { isUnknown } from "../core/uses.ts";
import { SPIES } from "../maps/replaced-methods.ts";
import { canMapsAround, isCanMap } from "./around.ts";

const MAP_INTERNALS: FindingKind = {
  id: "map-internals",
  message: "If a converted map reaches this line, {difference}. Use its properties and events instead.",
};

const PRIVATE_MEMBERS = ["_computedAttrs", "_bindings", "__bindEvents", "___get", "___set", "__get", "__set"];

function spiedOn(script: Script, method: string): t.Node[] {
  if (!script.text.includes(method)) return [];
  return script
    .nodes("CallExpression")
    .filter((call) => constantString(call.arguments[1]) === method && SPIES.test(script.source(call.callee)))
    .flatMap((call) => call.arguments[0] ?? []);
}

function inspectWatchers(plan: Plan, script: Script): void {
  const types = canMapsAround(plan, script);
  if (types.length === 0) return;
  if (spiedOn(script, "dispatch").length > 0 || script.members("dispatch").some(assignmentTo))
    addRepair(plan, ownDispatch, script.file);
  // Only a class's own code has its calls of attr() rewritten, and a test holds such an instance in a variable.
  for (const map of spiedOn(script, "attr").filter((one) => one.type === "Identifier" && !looksLikeElement(one))) {
    const known = valuesOf(map).flatMap((one) => (isClassValue(one) && isCanMap(one.type) ? one.type : []));
    plan.report(map, isUnknown(map) ? types : known, MAP_INTERNALS, {
      difference: "its own code no longer calls attr()",
    });
  }
  for (const name of PRIVATE_MEMBERS)
    for (const read of script.members(name).filter(({ object }) => isUnknown(object)))
      plan.report(read, types, MAP_INTERNALS, { difference: `it has no ${name}` });
}

export const watchedMethods: Rule = { findings: [MAP_INTERNALS], script: inspectWatchers };
