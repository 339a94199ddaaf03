import { lineStart, markersAbove, startOf, type FindingKind } from "../../../../src/authoring.ts";
import { sharedFindings } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";

const MESSAGE = "{class} is kept by a marker of an earlier release. Delete the marker to have the class tried again.";

const patternOf = ({ message }: FindingKind): RegExp =>
  new RegExp(`^${message.replace(/[.*+?^$()|[\]\\]/g, "\\$&").replace(/\{\w+\}/g, ".*")}`);

/** Today's wording of each finding. */
function wordingsIn(rules: readonly Rule[]): Map<string, RegExp> {
  const kinds = [...sharedFindings, ...rules.flatMap(({ findings = [] }) => findings)];
  return new Map(kinds.map((kind) => [kind.id, patternOf(kind)]));
}

/**
 * Code that an earlier release migrated must pass `--check`, although this one can convert more. So a reason is
 * reworded whenever it is narrowed, and a marker in other words than today's holds its class.
 */
export function earlierMarkers(rules: readonly Rule[]): Rule {
  const wordings = wordingsIn(rules);
  return {
    conclude(plan, type) {
      const { text } = type.script;
      for (const { id, message } of markersAbove(text, lineStart(text, startOf(type.node))))
        if (/\bis kept\b/.test(message) && !wordings.get(id)?.test(message)) plan.keep(type, { id, message: MESSAGE });
    },
  };
}
