import type { EngineResult, FileResult, HeldClasses, ProjectInput } from "../base/types.ts";
import { type Decoded, PLAIN_UTF8 } from "../files/encoding.ts";
import { byPath } from "../files/paths.ts";
import type { Run } from "./context.ts";
import { readInput } from "./input.ts";
import type { ManifestChanges } from "./manifest-changes.ts";
import { type Needs, needsOf } from "./needs.ts";
import type { Outcome } from "./outcome.ts";

/** A whole migration, in memory. */
export interface Migration {
  result: EngineResult;
  code: Outcome[];
  /** The `package.json` files that change, and the settings that go with them. */
  manifests: Outcome[];
  needs: Needs;
  /** Worked out whenever code changes, and carried out if `movesPackages`. */
  setup: ManifestChanges | undefined;
  changesCode: boolean;
  movesPackages: boolean;
}

const NOTHING_READ: Decoded = { text: "", encoding: PLAIN_UTF8 };

const newPaths = (files: readonly Pick<FileResult, "path" | "operation">[]): string[] =>
  files.flatMap(({ path, operation }) => (operation === "create" ? path : []));

const editedPaths = (files: readonly FileResult[]): string[] =>
  files.flatMap(({ path, status, operation }) => (status === "changed" && operation !== "create" ? path : []));

/** The steps see only source files, and none that git ignores. If a new file's name is taken, they run again. */
async function migrateAroundTaken(run: Run, held: HeldClasses | undefined, input: ProjectInput): Promise<EngineResult> {
  const result = await run.migrate(input, held);
  const taken = newPaths(result.files).filter((path) => run.disk.isTaken(path));
  return taken.length ? migrateAroundTaken(run, held, { ...input, taken: [...(input.taken ?? []), ...taken] }) : result;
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

function manifestOutcomes(run: Run, { drafts, created }: ManifestChanges): Outcome[] {
  const status = "changed";
  return [
    ...drafts.changed.map((file) => outcomeOf(run, { path: file.path, status, text: drafts.textOf(file) }, file)),
    ...[...created].map(([path, text]) => outcomeOf(run, { path, status, text, operation: "create" })),
  ].sort(byPath);
}

/** Works out what becomes of every file, and writes none. */
export async function planMigration(run: Run, held?: HeldClasses): Promise<Migration> {
  const { options, project } = run;
  const result = await migrateAroundTaken(run, held, await readInput(run));

  const needs = needsOf(project, result.files);
  // A class that is held back is still tried on the new release.
  const changesCode = Boolean(held?.size) || result.files.some(({ status }) => status === "changed");
  const movesPackages = changesCode && options.packageJson !== false && !options.transform?.length;
  const setup = changesCode
    ? await (await import("./manifest-changes.ts")).planManifests(run, needs, result)
    : undefined;
  const manifests = movesPackages && setup ? manifestOutcomes(run, setup) : [];
  if (run.isGuarded) run.disk.guardNew(newPaths([...result.files, ...manifests]));
  // Holding classes back changes no further file.
  if (run.isGuarded && !held?.size) run.disk.guardUnwatched(editedPaths(result.files));
  return { result, code: codeOutcomes(run, result), manifests, needs, setup, changesCode, movesPackages };
}
