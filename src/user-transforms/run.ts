import jscodeshift, { type API, type JSCodeshift } from "jscodeshift";
import type { FileResult, Position } from "../base/types.ts";
import { causeOf, Refusal } from "../base/errors.ts";
import { relativePath } from "../files/paths.ts";
import { kindOfFile } from "../base/file-kinds.ts";
import { loadTransform, type UserTransform } from "./load.ts";
import { printingLike, withWhitespaceOf } from "./printing.ts";

const PARSERS: Record<string, string | undefined> = { js: "babel", ts: "ts", tsx: "tsx" };

/** Runs the user's jscodeshift transforms, in order, on each script. A script that one of them fails on stays as it was. */
export async function runUserTransforms(paths: readonly string[], files: readonly FileResult[], cwd: string) {
  const transforms: UserTransform[] = [];
  for (const path of paths) transforms.push(await loadTransform(path, relativePath(cwd, path)));

  const results: FileResult[] = [];
  for (const file of files) {
    const parser = PARSERS[kindOfFile(file.path) ?? ""];
    const isOpen = (file.status === "changed" || file.status === "unchanged") && file.operation !== "delete";
    if (!parser || !isOpen) results.push(file);
    else if (file.text.includes("can-migrate-ignore-file")) results.push(file);
    else results.push(await transformFile(file, transforms, parser, cwd));
  }
  return results;
}

async function transformFile(file: FileResult, transforms: UserTransform[], parser: string, cwd: string) {
  let result = file;
  for (const transform of transforms) {
    try {
      const text = await runOne(transform, relativePath(cwd, file.path), result.text, parser);
      if (text !== result.text)
        result = { ...result, status: "changed", text, transforms: [...result.transforms, transform.name] };
    } catch (error) {
      const reason = error instanceof Refusal ? error.message : `${transform.name} failed: ${causeOf(error)}`;
      const position = error instanceof Refusal ? undefined : positionOf(error);
      return { ...file, status: "error", reason, position, transforms: [], findings: [] } satisfies FileResult;
    }
  }
  return result;
}

async function runOne({ name, run, parser: own }: UserTransform, path: string, source: string, parser: string) {
  const plain = jscodeshift.withParser(own ?? parser);
  const j = printingLike(source, plain);
  const api: API = { j, jscodeshift: j, stats: () => {}, report: (message) => console.error(`${path}: ${message}`) };

  // Standard output carries the diff, so what a transform logs goes to standard error.
  const { log, info, debug } = console;
  Object.assign(console, { log: console.error, info: console.error, debug: console.error });
  let printed: unknown;
  try {
    printed = await run({ path, source }, api, {});
  } finally {
    Object.assign(console, { log, info, debug });
  }

  if (!printed || printed === source) return source;
  if (typeof printed !== "string")
    throw new Refusal(`${name} must return a string, such as root.toSource(), or nothing.`);
  checkParses(plain, source, printed, name);
  return withWhitespaceOf(source, printed);
}

function syntaxFaultIn(j: JSCodeshift, text: string): string | undefined {
  try {
    j(text);
    return undefined;
  } catch (error) {
    return causeOf(error);
  }
}

/** A transform that works on text may be given a dialect that its parser does not read. That is not its fault. */
function checkParses(j: JSCodeshift, source: string, printed: string, name: string): void {
  const fault = syntaxFaultIn(j, printed);
  if (fault !== undefined && syntaxFaultIn(j, source) === undefined)
    throw new Refusal(`${name} wrote code that does not parse: ${fault}`);
}

function positionOf(error: unknown): Position | undefined {
  const place = (error as { loc?: Partial<Position> } | undefined)?.loc;
  return place?.line ? { line: place.line, column: (place.column ?? 0) + 1 } : undefined;
}
