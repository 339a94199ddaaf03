import { transforms } from "../../transforms/index.ts";
import type { ProjectFile } from "../facts/file.ts";
import { withMemos } from "../link/memoize.ts";
import { Project } from "../link/project.ts";
import type { Report } from "../rewrite/changes.ts";
import { finish, type Rewritten } from "../rewrite/finish.ts";
import { OverlapError } from "../rewrite/render.ts";
import { SourceError, TOO_DEEP } from "../syntax/parse.ts";
import type { Verifier } from "../verify/verifier.ts";
import { expectationFor } from "../verify/verify.ts";
import type { Transform } from "./transform.ts";
import type { EngineOptions, EngineResult, ProjectInput, TargetVersion } from "./types.ts";

export interface FileStep {
  rewritten: Rewritten | undefined;
  reports: readonly Report[];
  packages: string[];
}

export interface StepResult extends Omit<EngineResult, "files"> {
  files: Map<string, FileStep>;
  /** The files that could not be read as code. */
  unreadable: Map<string, SourceError>;
  /** The files whose result must be withdrawn, with the reason. */
  withdrawn: Map<string, string>;
}

function runTransforms(file: ProjectFile, active: readonly Transform[]): void {
  for (const transform of active) {
    file.project.transform = transform.name;
    transform.file?.(file);
    if (transform.script) for (const script of file.scripts) transform.script(script);
    if (transform.template) for (const template of file.templates) transform.template(template);
  }
}

const fault = (names: readonly string[], problem: string): string =>
  `Left unchanged because of a fault in can-migrate: after ${names.join(", ")}, ${problem}. Use --skip or a can-migrate-ignore comment to get past it.`;

function explain(error: unknown, project: Project): string {
  if (error instanceof RangeError) return TOO_DEEP;
  if (error instanceof OverlapError) return fault([error.transform], error.message);
  return fault([project.transform], `it failed with "${error instanceof Error ? error.message : String(error)}"`);
}

type Outcomes = Pick<StepResult, "files" | "unreadable" | "withdrawn">;

function rewriteFiles(project: Project, due: readonly ProjectFile[], verifier: Verifier): Outcomes {
  const { version, options } = project;
  const active = transforms.filter((transform) => transform.version === version && project.runs(transform.name));
  const outcomes: Outcomes = { files: new Map(), unreadable: new Map(), withdrawn: new Map() };
  const attempt = (file: ProjectFile, work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (file.editable) outcomes.withdrawn.set(file.path, explain(error, project));
    }
  };

  // A transform may edit a file other than the one it visits, so nothing is finished before all have run.
  for (const file of due) {
    if (file.error) outcomes.unreadable.set(file.path, file.error);
    else attempt(file, () => runTransforms(file, active));
  }
  for (const [index, file] of due.entries()) {
    options.onProgress?.(index, due.length);
    const { edits, reports, packages } = file.changes;
    if (!file.editable && edits.length > 0) project.pending.add(file.path);
    if (!file.editable || outcomes.withdrawn.has(file.path)) continue;
    attempt(file, () => {
      const rewritten = finish(file);
      if (rewritten) verifier.add(expectationFor(file, rewritten.text));
      outcomes.files.set(file.path, { rewritten, reports, packages: [...packages] });
    });
  }
  return outcomes;
}

/** Takes the project from one major version to the next. `isDue` tells which files are still before it. */
export async function runStep(
  input: ProjectInput,
  version: TargetVersion,
  options: EngineOptions,
  isDue: (path: string) => boolean,
  verifier: Verifier,
): Promise<StepResult> {
  const project = await Project.open(input, version, options);
  const due = project.files.filter((file) => isDue(file.path) && !file.ignored);
  const outcomes = withMemos(() => rewriteFiles(project, due, verifier));
  for (const [path, problem] of await verifier.problems()) {
    outcomes.withdrawn.set(path, fault(outcomes.files.get(path)?.rewritten?.transforms ?? [], problem));
  }
  return { ...outcomes, notices: [...project.notices], pending: [...project.pending], classes: project.classCounts };
}
