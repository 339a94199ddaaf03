import type { Position } from "../base/types.ts";
import { codeFrame, linesOnDisk } from "./frame.ts";
import type { Report } from "../base/report.ts";
import type { Paint } from "./terminal.ts";
import { visible } from "./text.ts";

/** `file:line:column`, which editors and terminals turn into a link. */
export const place = (path: string, position?: Position): string =>
  visible(path) + (position ? `:${position.line}:${position.column}` : "");

/** One line for each file that could not be read, parsed or written. */
export const errorLines = (report: Report, paint: Paint): string[] =>
  report.files
    .filter(({ status }) => status === "error")
    .map(
      (file) =>
        `${paint("bold", place(file.path, file.position))}: ${paint("red", "error")}: ${visible(file.reason ?? "")}`,
    );

/** One line for each finding and each skipped file; with `frames`, the code follows each finding. */
export function findingLines(report: Report, paint: Paint, { frames }: { frames: boolean }): string[] {
  const lines: string[] = [];
  for (const file of report.files) {
    if (file.status === "skipped") {
      lines.push(`${paint("bold", place(file.path))}: ${paint("dim", "skipped")}: ${visible(file.reason ?? "")}`);
    }
    const source = frames && file.findings.length > 0 ? linesOnDisk(file) : undefined;
    for (const finding of file.findings) {
      lines.push(
        `${paint("bold", place(file.path, finding))}: ${paint("yellow", finding.id)}: ${visible(finding.message)}`,
      );
      if (!source) continue;
      lines.push(...codeFrame(source, finding).map(({ text, isMarked }) => (isMarked ? text : paint("dim", text))), "");
    }
  }
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}
