import { applyCommand } from "./command.ts";
import { Disk } from "./disk.ts";
import type { MigrateOptions } from "./options.ts";
import { findScope } from "./scope.ts";
import { ProjectSources } from "./sources.ts";
import { prepareTransforms } from "./transforming.ts";
import { startingVersions } from "./versions.ts";

/** Spells out the command that applies a run's options, with some of them replaced. */
export type CommandFor = (changes: Partial<MigrateOptions>) => string;

/** What a run knows before it migrates anything. */
export type Run = Awaited<ReturnType<typeof openRun>>;

/** Checks the options, asks the git guard and reads the project. Throws a `UsageError` if the run cannot start. */
export async function openRun(
  options: MigrateOptions,
  commandFor: CommandFor = (changes) => applyCommand({ ...options, ...changes }),
) {
  const { to, fingerprint, run: migrate } = prepareTransforms(options);
  const scope = await findScope(options);
  const disk = new Disk({ ...scope, settings: fingerprint, command: commandFor({}) });
  const isGuarded = Boolean(options.apply && !options.force);
  if (isGuarded) disk.guard();

  const project = new ProjectSources(scope, disk);
  const versions = startingVersions(project, options.from, to, scope.cwd);
  return { options, to, scope, disk, isGuarded, project, ...versions, migrate, commandFor };
}
