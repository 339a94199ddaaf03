import {
  append,
  endOf,
  lineStart,
  MARKER_START,
  startOf,
  type CanClass,
  type Script,
} from "../../../../src/authoring.ts";
import type { Plan } from "../plan/plan.ts";

const KEPT_MARKER = /^ TODO\(can-migrate\/([\w-]+)\): .* is kept\b/;

/** Drops each marker that says why a class was kept, unless a class on the line below is still kept for that reason. */
export function removeStaleMarkers(plan: Plan, script: Script, types: readonly CanClass[]): void {
  const { text } = script;
  if (!text.includes(MARKER_START)) return;
  const byLine = new Map<number, CanClass[]>();
  for (const type of types) append(byLine, lineStart(text, startOf(type.node)), type);
  let below: CanClass[] = [];
  let belowStart = -1;
  for (const comment of script.comments.toReversed()) {
    const next = endOf(comment) + (/^\s*/.exec(text.slice(endOf(comment), endOf(comment) + 200))?.[0].length ?? 0);
    if (next !== belowStart) below = byLine.get(lineStart(text, next)) ?? [];
    belowStart = startOf(comment);
    const id = KEPT_MARKER.exec(comment.value)?.[1];
    const mayHold = (type: CanClass): boolean => {
      const { fate, reasons } = plan.of(type);
      return fate === "keep" ? reasons.some(({ kind }) => kind.id === id) : fate !== "convert";
    };
    if (id && below.length > 0 && !below.some(mayHold))
      script.replace({ start: startOf(comment), end: next }, "", { optional: true });
  }
}
