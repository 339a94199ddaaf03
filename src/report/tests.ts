import type { KeptByTests, TestProgress, TestReport } from "../base/report.ts";
import { count, visible } from "./text.ts";

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.max(Math.round(seconds), 1)} s` : `${Math.round(seconds / 60)} min`;
}

/** One line for each stage of `--test`. They take long, so a log gets them too. */
export function progressLine({
  stage,
  command = "",
  failure = "",
  run,
  suspects = 0,
  secondsLeft,
}: TestProgress): string {
  if (stage === "copy") return "Copying the project to test it";
  if (stage === "install") return `Installing: ${visible(command)}`;
  if (stage === "failed") return `The tests fail: ${visible(failure)}`;
  const what = {
    before: "before the migration",
    after: "after the migration",
    search: `searching, ${count(suspects, "suspect")} left`,
    result: "the result, with its markers",
  }[stage];
  return `Test run ${run}: ${what}${secondsLeft === undefined ? "" : `, about ${duration(secondsLeft)} to go`}`;
}

/** What was run, in a sentence. */
export function testsSentence({ command, runs, installs, seconds }: TestReport): string {
  if (runs === 0) return `${command} was not run, since nothing changes.`;
  const installed = installs.length > 0 ? `, after ${[...new Set(installs)].join(" and ")}` : "";
  return `${command} passes on this result${installed}: ${count(runs, "run")} in ${duration(seconds)}.`;
}

export const keptLine = ({ name, path, failure }: KeptByTests): string => `Kept ${name} in ${path}: ${failure}`;
