import type { Report, Warning } from "../base/report.ts";
import { somePaths } from "../files/paths.ts";
import { type CommandFor, openRun, type Run } from "./context.ts";
import type { MigrateOptions } from "./options.ts";
import { isMigratedOnDisk } from "./outcome.ts";
import { type Migration, planMigration } from "./planning.ts";
import { reportOn, warningsAbout } from "./reporting.ts";
import { checkTestOptions } from "./testing/options.ts";
import { runWarning } from "./warnings.ts";

/** One whole run: select, read, migrate, and test and write if asked to. Throws a `UsageError` if it cannot start. */
export async function runMigration(options: MigrateOptions, commandFor?: CommandFor): Promise<Report> {
  checkTestOptions(options);
  const run = await openRun(options, commandFor);
  const tested = options.test ? await (await import("./testing/proof.ts")).planTested(run, options.test) : undefined;
  const migration = tested?.migration ?? (await planMigration(run));
  const warnings = [...(await warningsAbout(run, migration)), ...(tested?.warnings ?? [])];
  if (options.apply) {
    await options.beforeWriting?.(warnings);
    warnings.push(...(await write(run, migration)));
  }
  return { ...reportOn(run, migration, warnings), ...(tested && { tests: tested.tests }) };
}

async function write({ disk, scope, commandFor }: Run, { code, manifests }: Migration): Promise<Warning[]> {
  const isHalfDone = await disk.write(code, manifests);
  if (!isHalfDone) return [];
  const written = [...code, ...manifests].filter(isMigratedOnDisk).map(({ path }) => path);
  return [runWarning("write-unfinished", { written: somePaths(written, scope.cwd), command: commandFor({}) })];
}
