import { globalName, scriptOf, soleValue, type FindingKind, type Notice } from "../../../../src/authoring.ts";
import type { Rule } from "../core/rule.ts";
import { propOf } from "./prop.ts";

const BOXED_BOOLEAN: FindingKind = {
  id: "boxed-boolean",
  message:
    "{name} held a Boolean object, which is truthy even when false, and now holds a plain boolean. Check the conditions that read it.",
};

const BOXED_VALUES: Notice = {
  id: "boxed-values",
  message: 'A prop whose type was String or Number held an object, and now holds a plain value: "" and 0 are falsy.',
};

/** CanJS 5 called `new` on these types, and CanJS 6 converts to the primitive. */
export const boxedTypes: Rule = {
  only: "observables",
  findings: [BOXED_BOOLEAN],
  notices: [BOXED_VALUES],
  definition(plan, type) {
    for (const member of type.members.all) {
      const declared = propOf(member)?.type;
      if (declared?.kind !== "class" || declared.convertsNull) continue;
      const name = globalName(soleValue(declared.node));
      if (name === "Boolean") plan.report(declared.node, [type], BOXED_BOOLEAN, { name: member.name ?? "" });
      else if (name === "String" || name === "Number")
        plan.whenConverted(scriptOf(type.node).file, [type], () => plan.project.notices.add(BOXED_VALUES));
    }
  },
};
