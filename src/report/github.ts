import { type Annotation, annotationsOf } from "./annotations.ts";
import type { Report } from "../base/report.ts";
import { count, visible } from "./text.ts";

const COMMANDS = { error: "error", warning: "warning", note: "notice" };
/** Of each level, for one step. */
const MOST_SHOWN = 10;

const escapeMessage = (text: string) => visible(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string) => escapeMessage(text).replace(/[:,]/g, encodeURIComponent);

/** It comes first, so that it is among the notices that are shown. */
function totalOf(annotations: readonly Annotation[]): string {
  const totals = Object.entries(COMMANDS)
    .map(([key, name]) => ({ name, amount: annotations.filter(({ level }) => level === key).length }))
    .filter(({ amount }) => amount > 0);
  if (totals.every(({ amount }) => amount <= MOST_SHOWN)) return "";
  const all = totals.map(({ name, amount }) => count(amount, name)).join(", ");
  return `::notice title=can-migrate/total::${all} in all. GitHub shows only ${MOST_SHOWN} of each; the step's log has the rest.\n`;
}

/** Workflow commands, which GitHub Actions shows on the lines of a pull request. */
export function renderGithub(report: Report): string {
  const annotations = annotationsOf(report);
  const lines = annotations.map(({ id, level, message, path, position }) => {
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
  return totalOf(annotations) + lines.join("");
}
