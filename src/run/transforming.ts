import { availableParallelism } from "node:os";
import { transforms } from "../../transforms/index.ts";
import { runEngine } from "../steps/run.ts";
import type { EngineResult, FileResult, HeldClasses, ProjectInput } from "../base/types.ts";
import { UsageError } from "../base/errors.ts";
import { resolvePath } from "../files/paths.ts";
import { codeSettings, isAliasTable, type MigrateOptions } from "./options.ts";
import { chooseTransforms } from "./transform-choice.ts";

/** V8's compiler and collector fill one core by themselves. */
const defaultJobs = (): number => Math.max(availableParallelism() - 1, 1);

/** Checks the options, and returns what they settle with a function that migrates texts by them. */
export function prepareTransforms(options: Omit<MigrateOptions, "paths">) {
  const settings = codeSettings(options);
  const { transform, skip, tidy, jobs = defaultJobs(), onProgress } = options;
  if (!isAliasTable(options.alias ?? {})) throw new UsageError(`"alias" must be an object that maps names to paths.`);
  const cwd = resolvePath(options.cwd ?? ".");
  const choice = chooseTransforms(transforms, { transform, skip, tidy, to: settings.to, cwd });

  async function run(input: ProjectInput, held?: HeldClasses): Promise<EngineResult> {
    const files = input.files.map((file) =>
      file.from > choice.latestStart ? { ...file, from: choice.latestStart } : file,
    );
    const result =
      choice.names.size || !choice.files.length
        ? await runEngine(
            { ...input, files },
            { ...settings, transforms: choice.names, held, jobs, onProgress },
            transforms,
          )
        : untouched(input);
    if (!choice.files.length) return result;
    const { runUserTransforms } = await import("../user-transforms/run.ts");
    return { ...result, files: await runUserTransforms(choice.files, result.files, cwd) };
  }

  const fingerprint = JSON.stringify([
    settings,
    options.from,
    [...choice.names],
    choice.files,
    ...(options.alias ? [options.alias] : []),
  ]);
  return { to: settings.to, fingerprint, run };
}

function untouched({ files }: ProjectInput): EngineResult {
  const results = files
    .filter(({ selected }) => selected)
    .map(({ path, text }): FileResult => ({
      path,
      text,
      status: "unchanged",
      transforms: [],
      findings: [],
      packages: [],
    }));
  return { files: results, notices: [], pending: [], classes: { converted: 0, kept: 0, waiting: 0 }, converted: [] };
}
