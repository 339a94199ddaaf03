import { classesIn, scriptOf, type CanClass, type Transform } from "../../../../src/authoring.ts";
import { hasCompatModule, useRepair } from "../../../compat/index.ts";
import { neededRepairs } from "../core/needed-repairs.ts";
import type { Rule } from "../core/rule.ts";
import { repairs } from "./list.ts";

function repair(type: CanClass): void {
  const canImport = hasCompatModule(scriptOf(type.node));
  for (const { part, isPossible, isShown } of repairs)
    if (isPossible(type)) useRepair(part, type.node, { isShown: !canImport && isShown(type) });
}

/** Each converted class brings the repairs that it may need. */
export const classRepairs: Rule = {
  conclude(plan, type) {
    plan.whenConverted(scriptOf(type.node).file, [type], () => {
      repair(type);
      for (const part of neededRepairs(plan, scriptOf(type.node).file)) useRepair(part, type.node);
    });
  },
};

export const repairsOnRequest: Transform = {
  name: "can-compat/repairs",
  version: 6,
  summary: "Adds the repairs of CanJS 6's own faults to classes that are converted already. It runs only when named.",
  onRequest: true,
  script: (script) =>
    classesIn(script)
      .filter(({ api }) => api === "class")
      .forEach(repair),
};
