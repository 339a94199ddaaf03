import type { FindingKind } from "../base/findings.ts";
import { lineStart } from "../base/lines.ts";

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
