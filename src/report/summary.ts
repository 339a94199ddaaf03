import { findingsById, nextSteps, remainingCommand } from "./next-steps.ts";
import type { Report, Warning, ReportedUnfollowed } from "../base/report.ts";
import type { Paint } from "./terminal.ts";
import { keptLine, testsSentence } from "./tests.ts";
import { count, visible } from "./text.ts";

const MOST_LISTED = 5;

export const warningLine = ({ id, message, path }: Warning, paint: Paint): string =>
  `${path ? `${paint("bold", visible(path))}: ` : ""}${paint("yellow", "warning")}: ${id}: ${visible(message)}`;

/** The paragraphs that close a run, without the warnings that were `said` before. The last one says what to do next. */
export function summaryBlocks(report: Report, paint: Paint, said: readonly Warning[] = []): string[][] {
  const notices = report.notices.map(({ id, message }) => `${paint("cyan", "notice")}: ${id}: ${message}`);
  const warnings = report.warnings.filter((one) => !said.includes(one)).map((one) => warningLine(one, paint));
  return [notices, warnings, totals(report, paint), next(report, paint)];
}

/** One sentence on what the run did. */
export function headline({ mode, summary: { changed, files }, from, to }: Report): string {
  const versions = from < to ? `CanJS ${from} to ${to}` : `CanJS ${to}`;
  if (changed === 0) return `${versions}: nothing to change in ${count(files, "file")}.`;
  const share = `${changed} of ${count(files, "file")}`;
  return mode === "apply"
    ? `${versions}: changed ${share}.`
    : `${versions}: ${share} would change. Nothing was written.`;
}

function totals(report: Report, paint: Paint): string[] {
  const { classes, summary, pending, resumed, mode, unfollowed = [] } = report;
  const skipped = report.files.filter(({ status }) => status === "skipped").length;
  const ids = findingsById(report).map(({ id, entries }) => `${entries.length} ${id}`);
  const classCount = (number: number) => count(number, "class", "classes");
  const [created, deleted] = ["create", "delete"].map((operation) =>
    report.files.filter((file) => file.operation === operation).map(({ path }) => path),
  ) as [string[], string[]];
  const waiting = classes.waiting ?? 0;
  const awaited = report.awaited
    ? `outside this selection: ${some(report.awaited)}`
    : "that are ignored or cannot be read";
  const rows: [label: string, amount: number, text: string][] = [
    ["Resumed", resumed.length, `${count(resumed.length, "file")} that a stopped run had left: ${some(resumed)}`],
    [mode === "apply" ? "Converted" : "To convert", classes.converted, classCount(classes.converted)],
    ["Kept", classes.kept, `${classCount(classes.kept)} on the legacy API, which still runs`],
    ["Waiting", waiting, `${classCount(waiting)}, for files ${awaited}`],
    [mode === "apply" ? "Created" : "To create", created.length, some(created)],
    [mode === "apply" ? "Deleted" : "To delete", deleted.length, some(deleted)],
    ["Findings", summary.findings, `${summary.findings} (${some(ids)})`],
    ["Unfollowed", unfollowed.length, `${count(unfollowed.length, "place")}: ${some(unfollowed.map(placeOf))}`],
    ["Skipped", skipped, count(skipped, "file")],
    ["Errors", summary.errors, paint("red", `${count(summary.errors, "file")} left unchanged`)],
    ["Pending", pending.length, `${count(pending.length, "file")} still to migrate: ${some(pending)}`],
  ];
  const lines = rows.filter(([, amount]) => amount > 0).map(([label, , text]) => `  ${label.padEnd(11)}${text}`);
  // After a dry run the next step is to apply, so this command has no other place.
  const command = remainingCommand(report);
  if (command && !report.wholeCommand && mode !== "apply" && summary.changed > 0) {
    lines.push(`  ${"".padEnd(11)}${paint("cyan", visible(command))}`);
  }
  const tests = report.tests ? [testsSentence(report.tests), ...report.tests.kept.map(keptLine)] : [];
  lines.push(...tests.map((text, index) => `  ${(index === 0 ? "Tests" : "").padEnd(11)}${visible(text)}`));
  return [paint("bold", headline(report)), ...lines];
}

function placeOf({ path, line, kind, specifier }: ReportedUnfollowed): string {
  return `${path}${line ? `:${line}` : ""} (${specifier ?? (kind === "unparsed-file" ? "does not parse" : "another language")})`;
}

function some(names: string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).map(visible).join(", ") + (more > 0 ? `, and ${more} more` : "");
}

function next(report: Report, paint: Paint): string[] {
  const steps = nextSteps(report).map(
    ({ text, command }) => visible(text) + (command ? ` ${paint("cyan", visible(command))}` : ""),
  );
  if (steps.length <= 1) return steps.map((step) => `${paint("bold", "Next:")} ${step}`);
  return [paint("bold", "Next:"), ...steps.map((step, index) => `  ${index + 1}. ${step}`)];
}
