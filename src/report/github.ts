import { annotationsOf } from "./annotations.ts";
import type { Report } from "../base/report.ts";
import { visible } from "./text.ts";

const COMMANDS = { error: "error", warning: "warning", note: "notice" };

const escapeMessage = (text: string) => visible(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string) => escapeMessage(text).replace(/[:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub Actions shows on the lines of a pull request. */
export function renderGithub(report: Report): string {
  const lines = annotationsOf(report).map(({ id, level, message, path, position }) => {
    const properties = Object.entries({
      file: path,
      line: position?.line,
      col: position?.column,
      title: `can-migrate/${id}`,
    })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
    return `::${COMMANDS[level]} ${properties.join(",")}::${escapeMessage(message)}\n`;
  });
  return lines.join("");
}
