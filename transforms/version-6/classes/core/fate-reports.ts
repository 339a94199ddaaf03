import {
  append,
  endOf,
  isMarked,
  lineStart,
  MARKER_START,
  memoize,
  scriptOf,
  startOf,
  type CanClass,
  type ProjectFile,
  type Script,
} from "../../../../src/authoring.ts";
import { isLegacy } from "./kinds.ts";
import type { Plan } from "./plan.ts";
import { OUTSIDE_SELECTION } from "./reasons.ts";

/** Names the files that must be selected together for the classes that wait. */
export const notePending = memoize((plan: Plan): void => {
  for (const { type, fate } of plan.classes.values()) {
    if (fate !== "wait" || !isLegacy(type)) continue;
    for (const file of [scriptOf(type.node).file, ...(plan.blockers.get(type) ?? [])])
      if (!file.ignored) plan.project.pending.add(file.path);
  }
});

const mentionedOrigins = memoize<ProjectFile, Set<CanClass>>(() => new Set());

/** One cause gets one marker in a file, however many of its classes it keeps. */
function isFirstMention({ file }: Script, origin: CanClass | undefined): boolean {
  if (!origin) return true;
  const mentioned = mentionedOrigins(file);
  if (mentioned.has(origin) || scriptOf(origin.node).file === file) return false;
  mentioned.add(origin);
  return true;
}

/** What a marker calls a class. */
export const labelOf = ({ form, base, name }: CanClass): string =>
  form === "bare" ? `This ${base.name}` : name.replace(/^this /, "This ");

const COUNTED_AS = { convert: "converted", keep: "kept", wait: "waiting" } as const;

/** Counts a class, and says why it is not converted if it is not. */
export function reportFate(plan: Plan, type: CanClass): void {
  const { form } = type;
  const script = scriptOf(type.node);
  const { fate, reasons } = plan.of(type);
  // One reason is shown at a time, and a marker that is still true stays.
  const line = lineStart(script.text, startOf(type.node));
  const reason = reasons.find(({ kind }) => isMarked(script.text, line, kind.id)) ?? reasons[0];
  const label = labelOf(type);
  if (fate === "wait") script.report(type.node, OUTSIDE_SELECTION, { class: label }, { mark: false });
  const isNews = reason && (isFirstMention(script, reason.origin) || isMarked(script.text, line, reason.kind.id));
  if (fate === "keep" && isNews && !reason.isToldAtCause)
    script.report(type.node, reason.kind, { ...reason.details, class: label }, { mark: !reason.hasMarker });
  if (form !== "bare" && fate !== "skip") plan.project.classCounts[COUNTED_AS[fate]]++;
}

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
