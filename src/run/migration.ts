import type { Report, Warning } from "../base/report.ts";
import { somePaths } from "../files/paths.ts";
import { type CommandFor, openRun, type Run } from "./context.ts";
import type { MigrateOptions } from "./options.ts";
import { isMigratedOnDisk } from "./outcome.ts";
import { type Migration, planMigration } from "./planning.ts";
import { reportOn, warningsAbout } from "./reporting.ts";
import { runWarning } from "./warnings.ts";

/** One whole run: select, read, migrate, and write if asked to. Throws a `UsageError` if it cannot start. */
export async function runMigration(options: MigrateOptions, commandFor?: CommandFor): Promise<Report> {
  const run = openRun(options, commandFor);
  const migration = await planMigration(run);
  const warnings = await warningsAbout(run, migration);
  if (options.apply) {
    await options.beforeWriting?.(warnings);
    warnings.push(...(await write(run, migration)));
  }
  return reportOn(run, migration, warnings);
}

async function write({ disk, scope, commandFor }: Run, { code, manifests }: Migration): Promise<Warning[]> {
  const isHalfDone = await disk.write(code, manifests);
  if (!isHalfDone) return [];
  const written = [...code, ...manifests].filter(isMigratedOnDisk).map(({ path }) => path);
  return [runWarning("write-unfinished", { written: somePaths(written, scope.cwd), command: commandFor({}) })];
}
