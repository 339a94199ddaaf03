import type { Format, Report, Warning } from "../base/report.ts";
import { type Output, paintFor, write } from "./terminal.ts";
import { visible } from "./text.ts";

export { createProgress, type Progress } from "./progress.ts";

export interface PrintOptions {
  format: Format;
  /** Errors only. A format other than `diff` was asked for by name, and is still printed. */
  silent?: boolean;
  /** The warnings that are on the screen already. */
  said?: readonly Warning[];
  stdout?: Output;
  stderr?: Output;
}

/** Writes the chosen format to standard output, then errors, findings and the summary to standard error. */
export async function printReport(report: Report, options: PrintOptions): Promise<void> {
  const { format, silent = false, stdout = process.stdout, stderr = process.stderr } = options;
  if (format !== "diff") {
    const text = await render(report, format);
    await write(stdout, stdout.isTTY ? text.split("\n").map(visible).join("\n") : text);
  } else if (!silent && report.mode !== "apply") {
    await (await import("./diff.ts")).printDiff(report, stdout);
  }

  const { errorLines, findingLines } = await import("./messages.ts");
  const paint = paintFor(stderr);
  const blocks = [errorLines(report, paint)];
  if (!silent) {
    blocks.unshift(findingLines(report, paint, { frames: Boolean(stderr.isTTY) }));
    blocks.push(...(await import("./summary.ts")).summaryBlocks(report, paint, options.said));
  }
  const filled = blocks.filter((lines) => lines.length > 0);
  await write(stderr, filled.map((lines) => `${lines.join("\n")}\n`).join("\n"));
}

/** Prints the warnings of what the app loses, and returns them. They are due before its files are written. */
export async function printLosses(warnings: readonly Warning[], stderr: Output = process.stderr): Promise<Warning[]> {
  const { warningLine } = await import("./summary.ts");
  const losses = warnings.filter(({ id }) => id === "done-ssr");
  await write(stderr, losses.map((warning) => `${warningLine(warning, paintFor(stderr))}\n\n`).join(""));
  return losses;
}

async function render(report: Report, format: Exclude<Format, "diff">): Promise<string> {
  switch (format) {
    case "json":
      return (await import("./json.ts")).renderJson(report);
    case "sarif":
      return (await import("./sarif.ts")).renderSarif(report);
    case "github":
      return (await import("./github.ts")).renderGithub(report);
    case "html":
      return (await import("./html/page.ts")).renderHtml(report);
  }
}
