import type { FileResult, Notice } from "../base/types.ts";
import { Refusal, UsageError } from "../base/errors.ts";
import { resolvePath } from "../files/paths.ts";
import { checkText } from "../files/read.ts";
import { isSourceFile } from "../base/file-kinds.ts";
import { type CodeOptions, versionBefore } from "./options.ts";
import { prepareTransforms } from "./transforming.ts";

export interface SourceOptions extends CodeOptions {
  /** Its extension says what kind of text it is. Nothing is read from it. Default `source.js`. */
  path?: string;
}

export interface SourceResult extends FileResult {
  notices: Notice[];
}

const BOM = "\uFEFF";

/** Migrates a text as if it were a project's only file. It reads and writes no source file. */
export async function migrateSource(source: string, options: SourceOptions = {}): Promise<SourceResult> {
  const { path = "source.js", cwd = "." } = options;
  if (!isSourceFile(path))
    throw new UsageError(`${path} is not the name of a script, template, page or Markdown file.`);
  const { to, run } = prepareTransforms({ ...options, jobs: 1 });
  const untouched = { path, text: source, transforms: [], findings: [], packages: [], notices: [] };

  const mark = source.startsWith(BOM) ? BOM : "";
  const text = source.slice(mark.length);
  try {
    checkText(text);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...untouched, status: "error", reason: error.message, position: error.position };
  }

  const file = { path: resolvePath(cwd, path), text, selected: true, from: options.from ?? versionBefore(to) };
  const { files, notices } = await run({ root: resolvePath(cwd), files: [file], manifests: [], isLoose: true });
  const [result] = files;
  return result ? { ...result, path, text: mark + result.text, notices } : { ...untouched, status: "unchanged" };
}
