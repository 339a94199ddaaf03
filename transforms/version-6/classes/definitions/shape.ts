import { isMerge, parentOf, scriptOf, type CanClass, type FindingKind, type t } from "../../../../src/authoring.ts";
import { sloppyCodeIn } from "../code/sloppy-code.ts";
import type { Plan } from "../core/plan.ts";
import { RUNTIME_DEFINITION, RUNTIME_EXTEND } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";

const SLOPPY_CODE: FindingKind = {
  id: "sloppy-code",
  message: "{class} is kept: a class body is strict code, where {name} fails. Make the code strict.",
};

/** A short excerpt of code, for a message. */
export function excerpt(node: t.Node): string {
  const text = scriptOf(node).source(node).replace(/\s+/g, " ");
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

function inspectShape(plan: Plan, type: CanClass): void {
  const members = [...type.members.all, ...type.statics.all];
  const [opaque] = [
    ...type.members.opaque,
    ...type.statics.opaque,
    ...members.filter(({ name, role }) => name === undefined || role === "unknown").map(({ node }) => node),
  ];
  if (opaque) plan.keep(type, RUNTIME_DEFINITION, excerpt(opaque));
  const sharedStatics = type.statics.sources.find(({ reference, literal }) => reference !== literal);
  if (sharedStatics) plan.keep(type, RUNTIME_DEFINITION, excerpt(sharedStatics.reference));
  // The first argument of a merge is changed by it, so it must be a new object.
  const merged = type.members.sources.find(
    ({ reference, literal }) =>
      reference !== literal &&
      isMerge(parentOf(reference)) &&
      (parentOf(reference) as t.CallExpression).arguments[0] === reference,
  );
  if (merged) plan.keep(type, RUNTIME_DEFINITION, excerpt(merged.reference));
  if (type.form === "class") plan.keep(type, RUNTIME_EXTEND);
  for (const { role, node, name } of members) {
    const sloppy =
      (role === "method" && name !== "connectedCallback") || name === "ViewModel" ? undefined : sloppyCodeIn(node);
    if (sloppy) plan.keep(type, SLOPPY_CODE, excerpt(parentOf(sloppy) ?? sloppy));
  }
}

/** What any legacy class must meet: its definition can be read, and put into strict code. */
export const shape: Rule = { findings: [SLOPPY_CODE], definition: inspectShape };
