import { memoize, type CanClass, type FindingKind, type Script } from "../../../../src/authoring.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { dataOf } from "../data/flow.ts";
import { namedKey, writtenTo } from "../data/instance-uses.ts";
import { declares } from "../definitions/statics.ts";
import { isCanMap } from "./around.ts";

const PLAIN_ASSIGNMENT: FindingKind = {
  id: "plain-assignment",
  message:
    "On a can-map, this assignment did not reach .attr(), views or listeners, and now it does. If {name} is to stay as it was for them, use another name.",
};

function isData(plan: Plan, type: CanClass, name: string): boolean {
  const isGiven = type.lineage.some((one) => dataOf(plan, one).givenKeys.has(name));
  return type.member(name)?.role !== "method" && (declares(type, name) || isGiven);
}

const reported = memoize<Script, Set<string>>(() => new Set());

/** A can-map kept its data apart from its properties, which were only copies. */
export const plainAssignments: Rule = {
  findings: [PLAIN_ASSIGNMENT],
  use(plan, use) {
    const { access, script } = use;
    const name = access && writtenTo(access) && namedKey(use);
    const types = name ? use.legacy("instance").filter((type) => isCanMap(type) && type.family === "map") : [];
    if (!name || types.length === 0) return;
    plan.whenConverted(script.file, types, () => {
      if (reported(script).has(name) || !types.some((type) => isData(plan, type, name))) return;
      reported(script).add(name);
      script.report(access, PLAIN_ASSIGNMENT, { name });
    });
  },
};
