import { indentAt } from "../base/lines.ts";
import { lastAtOrBefore } from "../base/search.ts";
import type { Report } from "../edit/changes.ts";
import { aboveDirectives, isMarked, markerText } from "../edit/markers.ts";
import { outputOffset, type Rendered } from "./render.ts";

export interface Insertion {
  offset: number;
  text: string;
}

/** The line comments that mark findings in scripts, as insertions into the rendered text. */
export function scriptMarkers(rendered: Rendered, reports: readonly Report[], lineBreak: string): Insertion[] {
  const placed = new Map<string, Insertion>();
  for (const { id, message, offset, markIn } of reports) {
    if (!markIn) continue;
    const line = lastAtOrBefore(rendered.codeLines, outputOffset(rendered, offset), (start) => start) ?? 0;
    const scriptStart = markIn.start === 0 ? 0 : outputOffset(rendered, markIn.start - 1) + 1;
    const own = Math.max(line, scriptStart);
    const at = Math.max(aboveDirectives(rendered.text, line), scriptStart);
    const key = `${at} ${id}`;
    if (placed.has(key) || isMarked(rendered.text, own, id)) continue;
    placed.set(key, { offset: at, text: `${indentAt(rendered.text, at)}// ${markerText(id, message)}${lineBreak}` });
  }
  return [...placed.values()].sort((a, b) => a.offset - b.offset);
}
