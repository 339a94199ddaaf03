// Takes text out of one file for use in another.
import { indentAt, lineEnd, lineStart, type Range } from "../../../src/authoring.ts";

export interface TextChange extends Range {
  text: string;
}

interface Excerpt {
  /** Changes outside the range are passed over. */
  changes?: readonly TextChange[];
  /** What each line gets in place of the indentation that all share. */
  indent?: string;
  /** How much of each line's indentation goes, if not all that the lines share. */
  margin?: number;
  /** Whether the line that starts here continues something whose white space counts. */
  isVerbatim?(line: number): boolean;
}

function linesIn(text: string, { start, end }: Range): number[] {
  const lines = start === lineStart(text, start) ? [start] : [];
  for (let at = text.indexOf("\n", start); at >= 0 && at + 1 < end; at = text.indexOf("\n", at + 1)) lines.push(at + 1);
  return lines;
}

const isBlankLine = (text: string, line: number, end: number): boolean =>
  line + indentAt(text, line).length >= Math.min(lineEnd(text, line), end);

/** The length of the indentation that the lines of a range share. */
export function marginOf(text: string, range: Range, isVerbatim?: Excerpt["isVerbatim"]): number {
  return linesIn(text, range)
    .filter((line) => !isBlankLine(text, line, range.end) && !isVerbatim?.(line))
    .reduce((least, line) => Math.min(least, indentAt(text, line).length), Infinity);
}

/** A range of a text, indented anew, with `\n` for its line ends. */
export function excerpt(text: string, range: Range, options: Excerpt = {}): string {
  const { changes = [], indent = "", isVerbatim, margin = marginOf(text, range, isVerbatim) } = options;
  const indenting = linesIn(text, range)
    .filter((line) => !isVerbatim?.(line))
    .map((start): TextChange => {
      const { length } = indentAt(text, start);
      return isBlankLine(text, start, range.end)
        ? { start, end: Math.min(start + length, range.end), text: "" }
        : { start, end: start + Math.min(length, margin), text: indent };
    });
  const inside = changes.filter(({ start, end }) => range.start <= start && end <= range.end);
  let result = "";
  let at = range.start;
  for (const change of [...indenting, ...inside].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (change.start >= at) result += text.slice(at, change.start) + change.text;
    at = Math.max(at, change.end);
  }
  return (result + text.slice(at, range.end)).replaceAll("\r\n", "\n");
}

/** Without its blank first and last lines. */
export const trimLines = (text: string): string => text.replace(/^\s*\n/, "").trimEnd();

/** The range with its whole lines, if nothing else stands on them. */
export function withOwnLines(text: string, range: Range): Range {
  const [start, end] = [lineStart(text, range.start), lineEnd(text, range.end)];
  const isAlone = (text.slice(start, range.start) + text.slice(range.end, end)).trim() === "";
  return isAlone ? { start, end: text.indexOf("\n", end) + 1 || end } : range;
}
