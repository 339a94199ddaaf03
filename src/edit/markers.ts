import type { FindingKind } from "../base/findings.ts";
import { indentAt, lineStart } from "../base/lines.ts";
import { lastAtOrBefore } from "../base/search.ts";
import type { Report } from "./changes.ts";
import { outputOffset, type Rendered } from "../steps/render.ts";

export const MARKER_START = "TODO(can-migrate/";

/** A marker's text on one line, unable to end the comment, the script or the page element that it stands in. */
export const markerText = (id: string, message: string): string =>
  `${MARKER_START}${id}): ${message}`
    .replace(/[\p{Cc}\u2028\u2029]+/gu, " ")
    .replace(/<(?=\/script|!--|script)/gi, "< ")
    .replace(/--(?=!?>)/g, "- -");

/** The run of markers that ends right before `offset`. */
export function markersAbove(text: string, offset: number): FindingKind[] {
  const markers: FindingKind[] = [];
  for (let end = offset; end > 0; end = lineStart(text, end - 1)) {
    const [, marker] = text.slice(lineStart(text, end - 1), end).split(MARKER_START);
    if (marker === undefined) break;
    const [id = ""] = marker.split(")", 1);
    markers.push({ id, message: marker.slice(`${id}):`.length).trim() });
  }
  return markers;
}

export const isMarked = (text: string, offset: number, id: string): boolean =>
  markersAbove(text, offset).some((marker) => marker.id === id);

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
    const at = Math.max(line, scriptStart);
    const key = `${at} ${id}`;
    if (placed.has(key) || isMarked(rendered.text, at, id)) continue;
    placed.set(key, { offset: at, text: `${indentAt(rendered.text, at)}// ${markerText(id, message)}${lineBreak}` });
  }
  return [...placed.values()].sort((a, b) => a.offset - b.offset);
}
