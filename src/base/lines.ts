import type { Position } from "./types.ts";
import { firstAtOrAfter } from "./search.ts";

export const lineStart = (text: string, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;

/** Where the line's own text ends, before its line break. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  if (end < 0) return text.length;
  return end > offset && text[end - 1] === "\r" ? end - 1 : end;
}

/** The white space that starts at `offset`. */
export function indentAt(text: string, offset: number): string {
  let end = offset;
  while (end < text.length && (text.charCodeAt(end) === 32 || text.charCodeAt(end) === 9)) end++;
  return text.slice(offset, end);
}

/** The commoner line end of a text. */
export function lineBreakOf(text: string): string {
  if (!text.includes("\r\n")) return "\n";
  return text.split("\r\n").length * 2 > text.split("\n").length ? "\r\n" : "\n";
}

/** Returns a function from offsets to lines and columns. */
export function locator(text: string): (offset: number) => Position {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return (offset) => {
    const line = firstAtOrAfter(starts, offset + 1, (start) => start);
    return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
  };
}
