import { transforms } from "../../transforms/index.ts";
import type { ProjectFile } from "../facts/file.ts";
import { Project } from "../link/project.ts";
import type { Report } from "../rewrite/changes.ts";
import { finish, type Rewritten } from "../rewrite/finish.ts";
import { OverlapError } from "../rewrite/render.ts";
import { SourceError, TOO_DEEP } from "../syntax/parse.ts";
import { expectationFor, verify } from "../verify/verify.ts";
import type { Transform } from "./transform.ts";
import type { EngineOptions, EngineResult, ProjectInput, TargetVersion } from "./types.ts";

export interface FileStep {
  rewritten?: Rewritten;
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

/** Takes the project from one major version to the next. `isDue` tells which files are still before it. */
export async function runStep(
  input: ProjectInput,
  version: TargetVersion,
  options: EngineOptions,
  isDue: (path: string) => boolean,
): Promise<StepResult> {
  const active = transforms.filter(
    (transform) => transform.version === version && options.transforms.has(transform.name),
  );
  const project = await Project.open(input, version, options);
  const files = new Map<string, FileStep>();
  const unreadable = new Map<string, SourceError>();
  const withdrawn = new Map<string, string>();
  const due = project.files.filter((file) => isDue(file.path) && !file.ignored);

  // A transform may edit a file other than the one it visits, so nothing is finished before all have run.
  for (const file of due) {
    try {
      if (file.error) unreadable.set(file.path, file.error);
      else runTransforms(file, active);
    } catch (error) {
      if (file.editable) withdrawn.set(file.path, explain(error, project));
    }
  }
  for (const [index, file] of due.entries()) {
    options.onProgress?.(index, due.length);
    if (file.error || withdrawn.has(file.path)) continue;
    const { edits, reports, packages } = file.changes;
    if (!file.editable) {
      if (edits.length > 0) project.pending.add(file.path);
      continue;
    }
    try {
      const rewritten = finish(file);
      const problem = rewritten.text === file.text ? undefined : await verify(expectationFor(file, rewritten.text));
      if (problem) withdrawn.set(file.path, fault(rewritten.transforms, problem));
      files.set(file.path, { ...(rewritten.text !== file.text && { rewritten }), reports, packages: [...packages] });
    } catch (error) {
      withdrawn.set(file.path, explain(error, project));
    }
  }
  return {
    files,
    unreadable,
    withdrawn,
    notices: [...project.notices],
    pending: [...project.pending],
    classes: project.classCounts,
  };
}
