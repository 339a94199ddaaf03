import type { EngineResult, FileResult, ProjectInput, Version } from "../base/types.ts";
import { type Decoded, PLAIN_UTF8 } from "../files/encoding.ts";
import { byPath, relativePath, repositoryPrefix, somePaths } from "../files/paths.ts";
import type { Report, Warning } from "../base/report.ts";
import { applyCommand, pathsCovering } from "./command.ts";
import { Disk } from "./disk.ts";
import { manifestsOf, moveManifests } from "./manifest-changes.ts";
import { type MigrateOptions, oldest, versionBefore } from "./options.ts";
import { isMigratedOnDisk, type Outcome, toFileReport } from "./outcome.ts";
import { ProjectSources } from "./sources.ts";
import { findScope } from "./scope.ts";
import { prepareTransforms } from "./transforming.ts";
import { diffWarnings, packageWarnings, runWarning, selectionWarnings } from "./warnings.ts";

/** Spells out the command that applies a run's options, with some of them replaced. */
export type CommandFor = (changes: Partial<MigrateOptions>) => string;

const NOTHING_READ: Decoded = { text: "", encoding: PLAIN_UTF8 };

const newPaths = ({ files }: EngineResult): string[] =>
  files.flatMap(({ path, operation }) => (operation === "create" ? path : []));

/** The steps see only source files, and none that git ignores. If a new file's name is taken, they run again. */
async function runAroundTaken(
  run: (input: ProjectInput) => Promise<EngineResult>,
  disk: Disk,
  input: ProjectInput,
): Promise<EngineResult> {
  const result = await run(input);
  const taken = newPaths(result).filter((path) => disk.isTaken(path));
  return taken.length ? runAroundTaken(run, disk, { ...input, taken: [...(input.taken ?? []), ...taken] }) : result;
}

/** One whole run: select, read, migrate, and write if asked to. Throws a `UsageError` if it cannot start. */
export async function runMigration(
  options: MigrateOptions,
  commandFor: CommandFor = (changes) => applyCommand({ ...options, ...changes }),
): Promise<Report> {
  const { to, fingerprint, run } = prepareTransforms(options);
  const scope = findScope(options);
  const { cwd, root } = scope;
  const command = commandFor({});
  const disk = new Disk({ ...scope, settings: fingerprint, command });
  if (options.apply && !options.force) disk.guard();

  const project = new ProjectSources(scope.tree, scope.selection, disk);
  const versionAt = (path: string): Version => options.from ?? project.versionAt(path) ?? versionBefore(to);
  const result = await runAroundTaken(run, disk, {
    root,
    files: project.files.map(({ path, text, selected }) => ({ path, text, selected, from: versionAt(path) })),
    manifests: project.manifests.map(({ folder, json }) => ({ folder, json })),
  });
  if (options.apply && !options.force) disk.guardNew(newPaths(result));

  const outcomeOf = (
    file: Partial<FileResult> & Pick<FileResult, "path" | "status">,
    source = NOTHING_READ,
  ): Outcome => ({
    text: source.text,
    transforms: [],
    findings: [],
    ...file,
    original: source.text,
    onDisk: disk.textOnDisk(file.path, file.operation === "create" ? undefined : source.text),
    encoding: source.encoding,
    written: false,
  });
  const sources = new Map(project.files.map((file) => [file.path, file]));
  // Text that moves to a new file keeps its bytes.
  const sourceOf = ({ path, origin = "" }: FileResult) =>
    sources.get(path) ?? { text: "", encoding: sources.get(origin)?.encoding ?? PLAIN_UTF8 };
  const code = [
    ...result.files.map((file) => outcomeOf(file, sourceOf(file))),
    ...[...project.leftOut].map(([path, why]) => outcomeOf({ path, ...why })),
  ].sort(byPath);

  const needs = manifestsOf(project, result.files);
  const changesCode = result.files.some(({ status }) => status === "changed");
  const movesPackages = changesCode && options.packageJson !== false && !options.transform?.length;
  const manifests = (movesPackages ? await moveManifests(needs, to) : [])
    .map(({ manifest, text }) => outcomeOf({ path: manifest.path, status: "changed", text }, manifest))
    .sort(byPath);

  /** Names the starting version, because `package.json` may have moved on by the time this is run. */
  const commandToCover = (paths: string[]) => {
    const from = oldest(versionBefore(to), paths.map(versionAt));
    return commandFor({ paths: pathsCovering(paths, cwd), ...(from < to - 1 && { from }) });
  };
  const warnings: Warning[] = [...selectionWarnings(scope), ...(movesPackages ? [] : packageWarnings(needs))];
  if (changesCode) {
    const { projectWarnings } = await import("../manifest/warnings.ts");
    warnings.push(
      ...projectWarnings({ manifests: [...needs.keys()], to, cwd, writesClasses: result.classes.converted > 0 }),
    );
  }
  const leftBehind = code.filter(({ status, path }) => status === "error" && versionAt(path) < to - 1);
  if (manifests.length && leftBehind.length) {
    warnings.push(runWarning("steps-missed", { command: commandToCover(leftBehind.map(({ path }) => path)) }));
  }
  if (disk.unfinished) warnings.push(runWarning("stopped-run", { command: disk.unfinished }));

  if (options.apply && (await disk.write(code, manifests))) {
    const written = [...code, ...manifests].filter(isMigratedOnDisk).map(({ path }) => path);
    warnings.push(runWarning("write-unfinished", { written: somePaths(written, cwd), command }));
  }

  const fromHere = (path: string) => relativePath(cwd, path);
  const prefix = repositoryPrefix(cwd);
  const files = [...code, ...manifests].map((outcome) => toFileReport(outcome, fromHere(outcome.path), prefix));
  const pending = result.pending.filter((path) => !scope.isIgnored(path));
  const count = (status: FileResult["status"]) => files.filter((file) => file.status === status).length;
  return {
    version: 1,
    mode: options.apply ? "apply" : "dry-run",
    from: oldest(
      result.files.length ? 6 : versionBefore(to),
      result.files.map(({ path }) => versionAt(path)),
    ),
    to,
    files,
    summary: {
      files: files.length,
      changed: count("changed"),
      errors: count("error"),
      findings: files.reduce((sum, { findings }) => sum + findings.length, 0),
    },
    notices: result.notices,
    warnings: options.apply ? warnings : [...warnings, ...diffWarnings(files, fromHere(root))],
    classes: result.classes,
    manifests: manifests.filter(({ status }) => status === "changed").map(({ path }) => fromHere(path)),
    pending: pending.map(fromHere),
    ...(pending.length > 0 && { pendingCommand: commandToCover(pending) }),
    resumed: disk.isResuming ? files.filter(({ written }) => written).map(({ path }) => path) : [],
  };
}
