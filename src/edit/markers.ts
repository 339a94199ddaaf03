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

const NEXT_LINE_DIRECTIVE =
  /^\s*\/[/*]+\s*(?:\S*-disable-next-line|@ts-(?:expect-error|ignore)|(?:prettier|biome)-ignore|(?:istanbul|[cv]8) ignore)\b/;

/** The start of a line, or of the directives above it, such as `eslint-disable-next-line`, which must stay right there. */
export function aboveDirectives(text: string, line: number): number {
  const previous = line > 0 ? lineStart(text, line - 1) : line;
  const above = text.slice(previous, line);
  return NEXT_LINE_DIRECTIVE.test(above) && !/\*\/\s*\S/.test(above) ? aboveDirectives(text, previous) : line;
}

/** The run of markers that ends right before `offset`, or before the directives there. */
export function markersAbove(text: string, offset: number): FindingKind[] {
  const markers: FindingKind[] = [];
  for (let end = offset; end > 0; end = lineStart(text, end - 1)) {
    const [, marker] = text.slice(lineStart(text, end - 1), end).split(MARKER_START);
    if (marker === undefined && aboveDirectives(text, end) < end) continue;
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
    const own = Math.max(line, scriptStart);
    const at = Math.max(aboveDirectives(rendered.text, line), scriptStart);
    const key = `${at} ${id}`;
    if (placed.has(key) || isMarked(rendered.text, own, id)) continue;
    placed.set(key, { offset: at, text: `${indentAt(rendered.text, at)}// ${markerText(id, message)}${lineBreak}` });
  }
  return [...placed.values()].sort((a, b) => a.offset - b.offset);
}
