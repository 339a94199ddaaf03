import {
  code,
  isMember,
  isRepeatable,
  memberName,
  parentOf,
  type FindingKind,
  type Script,
} from "../../../../src/authoring.ts";
import { classesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";

const CLASS_INTERNALS: FindingKind = {
  id: "class-internals",
  message:
    "CanJS 6 fills _define only on first use, and its types are objects, not functions. Use Reflect.getSchema() instead.",
};

/** Code that reads a class's definitions finds them in another shape, and only once the class is first used. */
function inspectInternals(plan: Plan, script: Script): void {
  for (const read of script.members("_define")) {
    const types = classesAround(plan, script.file).filter(({ api }) => api === "define");
    const Type = isMember(read.object) && memberName(read.object) === "prototype" ? read.object.object : undefined;
    plan.report(read, types, CLASS_INTERNALS);
    if (!Type || !isRepeatable(Type) || parentOf(read)?.type === "SequenceExpression") continue;
    const finalize = (): string => `${script.imports.use("Reflect", read)}.getSchema(${script.source(Type)})`;
    plan.rewrite(read, types, () => script.replace(read, code`(${finalize()}, ${read})`), { suitsLegacy: true });
  }
}

export const internals: Rule = { findings: [CLASS_INTERNALS], script: inspectInternals };
