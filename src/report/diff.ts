import type { Patch, Report } from "../base/report.ts";
import { type Output, type Paint, paintFor, write } from "./terminal.ts";
import { visible, withoutLineEnd } from "./text.ts";

const STYLES = { "+": "green", "-": "red", "@": "cyan", "\\": "dim" } as const;

/** A terminal gets text for a person; anything else gets the exact bytes that `git apply` needs. */
export async function printDiff(report: Report, output: Output): Promise<void> {
  const paint = paintFor(output);
  for (const { patch } of report.files) {
    if (!output.writable) return;
    if (patch) await write(output, output.isTTY ? forTerminal(patch(), paint) : patch().bytes);
  }
}

function forTerminal(patch: Patch, paint: Paint): string {
  let inHeader = true;
  const lines = patch.text.split(/(?<=\n)/).map((line) => {
    inHeader &&= !line.startsWith("@@");
    const style = inHeader ? "bold" : STYLES[line.charAt(0) as keyof typeof STYLES];
    const text = visible(withoutLineEnd(line));
    return style ? paint(style, text) : text;
  });
  return `${lines.join("\n")}\n\n`;
}
