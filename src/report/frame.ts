import type { Position } from "../base/types.ts";
import type { FileReport } from "../base/report.ts";
import { visible } from "./text.ts";

const CONTEXT_LINES = 1;
const WIDTH = 110;

export const pointsIntoAfter = ({ written, operation }: FileReport): boolean => written || operation === "create";

/** The lines that a file's findings point into. */
export const linesOnDisk = (file: FileReport): string[] =>
  (pointsIntoAfter(file) ? file.after : file.before).split(/\r\n?|\n/);

/** The lines around a place with a caret under it. Long lines are cut to the part around the caret. */
export function codeFrame(lines: string[], { line, column }: Position): { text: string; isMarked: boolean }[] {
  if (lines[line - 1] === undefined) return [];
  const from = column > WIDTH ? column - 1 - WIDTH / 2 : 0;
  const cut = (text: string, to: number) =>
    (from > 0 ? "…" : "") + visible(text.slice(from, to)).replaceAll("\t", "  ");
  const last = Math.min(line + CONTEXT_LINES, lines.length);
  const gutter = (label: string) => `${label.padStart(String(last).length + 2)} | `;

  const frame = [];
  for (let number = Math.max(line - CONTEXT_LINES, 1); number <= last; number++) {
    const text = lines[number - 1] ?? "";
    const isMarked = number === line;
    const code = cut(text, from + WIDTH) + (text.length > from + WIDTH ? "…" : "");
    const label = gutter(String(number));
    frame.push({ text: ((isMarked ? `>${label.slice(1)}` : label) + code).trimEnd(), isMarked });
    if (isMarked) frame.push({ text: `${gutter("")}${" ".repeat(cut(text, column - 1).length)}^`, isMarked });
  }
  return frame;
}
