import type { EngineResult, FileResult, ProjectInput } from "../base/types.ts";
import { type Decoded, PLAIN_UTF8 } from "../files/encoding.ts";
import type { ManifestFile } from "../files/manifests.ts";
import { byPath } from "../files/paths.ts";
import type { Run } from "./context.ts";
import { manifestsOf, moveManifests } from "./manifest-changes.ts";
import type { Outcome } from "./outcome.ts";

/** A whole migration, in memory. */
export interface Migration {
  result: EngineResult;
  code: Outcome[];
  /** The `package.json` files that change. */
  manifests: Outcome[];
  /** Each `package.json` that speaks for a migrated file, with the packages that it needs. */
  needs: Map<ManifestFile, Set<string>>;
  changesCode: boolean;
  movesPackages: boolean;
}

const NOTHING_READ: Decoded = { text: "", encoding: PLAIN_UTF8 };

const newPaths = ({ files }: EngineResult): string[] =>
  files.flatMap(({ path, operation }) => (operation === "create" ? path : []));

/** The steps see only source files, and none that git ignores. If a new file's name is taken, they run again. */
async function migrateAroundTaken(run: Run, input: ProjectInput): Promise<EngineResult> {
  const result = await run.migrate(input);
  const taken = newPaths(result).filter((path) => run.disk.isTaken(path));
  return taken.length ? migrateAroundTaken(run, { ...input, taken: [...(input.taken ?? []), ...taken] }) : result;
}

function outcomeOf(
  { disk }: Run,
  file: Partial<FileResult> & Pick<FileResult, "path" | "status">,
  source = NOTHING_READ,
): Outcome {
  return {
    text: source.text,
    transforms: [],
    findings: [],
    ...file,
    original: source.text,
    onDisk: disk.textOnDisk(file.path, file.operation === "create" ? undefined : source.text),
    encoding: source.encoding,
    written: false,
  };
}

function codeOutcomes(run: Run, { files }: EngineResult): Outcome[] {
  const sources = new Map(run.project.files.map((file) => [file.path, file]));
  // Text that moves to a new file keeps its bytes.
  const sourceOf = ({ path, origin = "" }: FileResult) =>
    sources.get(path) ?? { text: "", encoding: sources.get(origin)?.encoding ?? PLAIN_UTF8 };
  return [
    ...files.map((file) => outcomeOf(run, file, sourceOf(file))),
    ...[...run.project.leftOut].map(([path, why]) => outcomeOf(run, { path, ...why })),
  ].sort(byPath);
}

/** Works out what becomes of every file, and writes none. */
export async function planMigration(run: Run): Promise<Migration> {
  const { options, project, versionAt, to } = run;
  const result = await migrateAroundTaken(run, {
    root: run.scope.root,
    files: project.files.map(({ path, text, selected }) => ({ path, text, selected, from: versionAt(path) })),
    manifests: project.manifests.map(({ folder, json }) => ({ folder, json })),
  });
  if (run.isGuarded) run.disk.guardNew(newPaths(result));

  const needs = manifestsOf(project, result.files);
  const changesCode = result.files.some(({ status }) => status === "changed");
  const movesPackages = changesCode && options.packageJson !== false && !options.transform?.length;
  const manifests = (movesPackages ? await moveManifests(needs, to) : [])
    .map(({ manifest, text }) => outcomeOf(run, { path: manifest.path, status: "changed", text }, manifest))
    .sort(byPath);
  return { result, code: codeOutcomes(run, result), manifests, needs, changesCode, movesPackages };
}
