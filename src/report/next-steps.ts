import type { Report } from "../base/report.ts";
import { ownCommand, shellWord } from "./invocation.ts";
import { count } from "./text.ts";

export interface Step {
  text: string;
  command?: string;
}

const some = (number: number, noun: string) => (number === 1 ? noun : count(number, noun));

/** The command for the pending files, unless this run had them all and would only be repeated. */
export function remainingCommand({ files, pending, pendingCommand }: Report): string | undefined {
  const selected = new Set(files.map(({ path }) => path));
  return pending.every((path) => selected.has(path)) ? undefined : pendingCommand;
}

/** What the user should do now, in order. */
export function nextSteps(report: Report): Step[] {
  const { changed, errors, findings } = report.summary;
  const steps: Step[] = [];
  if (errors > 0) steps.push({ text: `Fix the ${some(errors, "file")} with an error, then run this again.` });
  if (report.wholeCommand) {
    const text = "Migrate these files together with those that the classes wait for. Leave out --apply to review it:";
    return [...steps, { text, command: report.wholeCommand }];
  }
  if (changed > 0 && report.mode !== "apply") {
    const command = report.applyCommand;
    return [...steps, { text: `Review the changes, then write them${command ? ":" : " with --apply."}`, command }];
  }

  steps.push(...installSteps(report));
  if (report.warnings.length > 0) steps.push({ text: `Act on the ${some(report.warnings.length, "warning")}.` });
  const commonest = findingsById(report)[0];
  if (commonest) {
    steps.push({
      text: `Work through the ${some(findings, "finding")}; search for "TODO(can-migrate/". Each id has its help:`,
      command: ownCommand(["--explain", commonest.id]),
    });
  }
  if (changed > 0)
    steps.push({
      text: report.tests ? "Check what your tests do not cover, and commit." : "Run your tests, and commit.",
    });
  const command = remainingCommand(report);
  if (command) steps.push({ text: "Migrate the remaining files:", command });
  return steps;
}

function installSteps({ manifests, installs = [] }: Report): Step[] {
  // A package manager finds the package above the current folder by itself.
  return (manifests.length > 0 ? installs : []).map(({ folder, command }) => ({
    text: "Install the new versions:",
    command: /^[./]+$/.test(folder) ? command : `(cd ${shellWord(folder)} && ${command})`,
  }));
}

/** The findings grouped by id, the commonest first. */
export function findingsById({ files }: Report) {
  const all = files.flatMap((file) => file.findings.map((finding) => ({ file, finding })));
  const groups = new Map<string, typeof all>();
  for (const entry of all) {
    const group = groups.get(entry.finding.id) ?? [];
    group.push(entry);
    groups.set(entry.finding.id, group);
  }
  return Array.from(groups, ([id, entries]) => ({ id, entries })).sort((a, b) => b.entries.length - a.entries.length);
}
