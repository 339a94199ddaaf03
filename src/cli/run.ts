import type { CommandFor } from "../run/context.ts";
import { runMigration } from "../run/migration.ts";
import { createProgress, printLosses, printReport } from "../report/print.ts";
import type { Report, TestProgress, Warning } from "../base/report.ts";
import { warningLine } from "../report/summary.ts";
import { paintFor } from "../report/terminal.ts";
import { progressLine } from "../report/tests.ts";
import { applyCommand } from "../run/command.ts";
import type { MigrateOptions } from "../run/options.ts";
import { readConfig } from "./config.ts";
import type { Flags } from "./flags.ts";

/** Migrates as the flags say, and prints the report. */
export async function runCommand(paths: string[], flags: Flags): Promise<Report> {
  const { canVersion, config, format, silent, check, seal, packageJson, ...others } = flags;
  // What the user left out stays out, so that the config file can supply it.
  const given: MigrateOptions = {
    ...others,
    paths,
    ...(canVersion && { to: canVersion }),
    ...(!seal && { seal }),
    ...(!packageJson && { packageJson }),
  };
  const settings = config === undefined ? {} : readConfig(config);
  const both = (key: "ignore" | "skip") => [...(settings[key] ?? []), ...(given[key] ?? [])];
  const commandFor: CommandFor = (changes) => applyCommand({ ...given, ...changes }, config);

  const progress = silent ? undefined : createProgress();
  const options = { ...settings, ...given, ignore: both("ignore"), skip: both("skip"), onProgress: progress?.update };
  let said: Warning[] = [];
  const beforeWriting = async (warnings: readonly Warning[]) => {
    progress?.stop();
    if (!silent) said = await printLosses(warnings);
  };
  const onTestProgress = (stage: TestProgress) => {
    const warnings = (stage.warnings ?? []).map((warning) => warningLine(warning, paintFor(process.stderr)));
    progress?.say([progressLine(stage), ...warnings].join("\n"));
  };
  const finished = await runMigration({ ...options, beforeWriting, onTestProgress }, commandFor).finally(
    progress?.stop,
  );

  const report: Report = { ...finished, mode: check ? "check" : finished.mode, applyCommand: commandFor({}) };
  await printReport(report, { format, silent, said });
  return report;
}
