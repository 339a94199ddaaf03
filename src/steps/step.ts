import type { ProjectFile } from "../edit/file.ts";
import { withMemos } from "../base/memoize.ts";
import { Project } from "../edit/project.ts";
import type { Report, WrittenFile } from "../edit/changes.ts";
import { unfollowedIn } from "../link/doubts/index.ts";
import { finish, type Rewritten } from "./finish.ts";
import { OverlapError } from "./render.ts";
import { SourceError, TOO_DEEP } from "../syntax/parse.ts";
import type { Verifier } from "./verifier.ts";
import { expectationFor } from "./verify.ts";
import type { Transform } from "../edit/transform.ts";
import type { EngineOptions, EngineResult, ProjectInput, TargetVersion } from "../base/types.ts";

export interface Step {
  version: TargetVersion;
  /** Those to run, in order. */
  transforms: readonly Transform[];
  /** Whether a file is still before this step. */
  isDue(path: string): boolean;
  verifier: Verifier;
}

export interface FileStep {
  rewritten: Rewritten | undefined;
  reports: readonly Report[];
  packages: string[];
  deletedBy: string | undefined;
}

export interface StepResult extends Omit<EngineResult, "files"> {
  files: Map<string, FileStep>;
  written: WrittenFile[];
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

function rewriteFiles(project: Project, due: readonly ProjectFile[], { transforms, verifier }: Step): Outcomes {
  const { options } = project;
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
    else attempt(file, () => runTransforms(file, transforms));
  }
  for (const finisher of project.finishers) finisher();
  for (const [index, file] of due.entries()) {
    options.onProgress?.(index, due.length);
    const { edits, reports, packages, deletedBy } = file.changes;
    if (!file.editable && edits.length > 0) project.pending.add(file.path);
    if (!file.editable || outcomes.withdrawn.has(file.path)) continue;
    attempt(file, () => {
      const rewritten = deletedBy ? undefined : finish(file);
      if (rewritten) verifier.add(expectationFor(file, rewritten.text));
      outcomes.files.set(file.path, { rewritten, reports, packages: [...packages], deletedBy });
    });
  }
  return outcomes;
}

/** Takes the project from one major version to the next. */
export async function runStep(input: ProjectInput, options: EngineOptions, step: Step): Promise<StepResult> {
  const { version, isDue, verifier } = step;
  const project = await Project.open(input, version, options);
  const due = project.files.filter((file) => isDue(file.path) && !file.ignored);
  const outcomes = withMemos(() => ({ ...rewriteFiles(project, due, step), unfollowed: unfollowedIn(project) }));
  for (const [path, problem] of await verifier.problems()) {
    outcomes.withdrawn.set(path, fault(outcomes.files.get(path)?.rewritten?.transforms ?? [], problem));
  }
  return {
    ...outcomes,
    written: [...project.written.values()],
    notices: [...project.notices],
    pending: [...project.pending],
    classes: project.classCounts,
    settings: project.settings,
    concerns: project.concerns,
    converted: project.converted,
  };
}
