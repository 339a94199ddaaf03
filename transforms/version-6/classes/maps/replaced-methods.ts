import { assignmentTo, constantString, isCall, parentOf, scriptOf } from "../../../../src/authoring.ts";
import { unlistedMethods } from "../../../compat/parts/repairs.ts";
import { needRepair } from "../core/needed-repairs.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { isBaseMethod } from "../data/plain-keys.ts";

export const SPIES = /(spy|spyOn|stub|bindAll)$/;

/** The method that a use replaces on an instance: by assignment, or with a test library's spy. */
function replacedMethod({ node, access, name }: Use): string | undefined {
  if (access) return assignmentTo(access) && name;
  const call = parentOf(node);
  return isCall(call) && call.arguments[0] === node && SPIES.test(scriptOf(call).source(call.callee))
    ? constantString(call.arguments[1])
    : undefined;
}

/** A method that was replaced on a DefineMap was a plain property. On an ObservableObject it becomes a prop. */
export const replacedMethods: Rule = {
  use(plan, use) {
    for (const type of use.legacy("instance")) {
      const name = type.family === "map" ? replacedMethod(use) : undefined;
      if (name === undefined) continue;
      if (type.member(name) ? type.member(name)?.role !== "method" : !isBaseMethod(type, name)) continue;
      needRepair(plan, unlistedMethods, use.node, [type]);
    }
  },
};
