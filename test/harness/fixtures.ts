import { existsSync, readFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import type { FileResult } from "../../src/base/types.ts";
import { isInertFile, isSourceFile } from "../../src/base/file-kinds.ts";
import { type CodeOptions, versionBefore } from "../../src/run/options.ts";
import { prepareTransforms } from "../../src/run/transforming.ts";
import { transforms } from "../../transforms/index.ts";
import { type Files, filesUnder, inRepository, readFiles } from "./files.ts";

export const FIXTURES = inRepository("fixtures/transforms");

export interface FixtureOptions extends CodeOptions {
  /** Files of a folder that are read but not migrated. */
  unselected?: string[];
  /** No file can be created, as in `migrateSource`. */
  isLoose?: boolean;
}

export interface Fixture {
  /** `<transform>/<case>` */
  name: string;
  transform: string;
  options: FixtureOptions;
  input: Files;
  /** A file without an output is expected back as it is. */
  expected: Files;
  outputPath(file: string): string;
}

/** In an output folder, an empty file with this ending stands for one that the run deletes. */
export const DELETED = ".deleted";

const INPUT = /^(?<name>.+?)\.input(?:(?<extension>\.[^/]+)$|\/)/;

function readFixture(name: string, extension: string | undefined): Fixture {
  const stem = join(FIXTURES, name);
  const transform = posix.dirname(name);
  const outputPath = (file: string) => (extension ? `${stem}.output${extension}` : join(`${stem}.output`, file));
  const input = extension
    ? { [basename(stem) + extension]: readFileSync(`${stem}.input${extension}`, "utf8") }
    : readFiles(`${stem}.input`);
  const expected = { ...input };
  const written = !extension && existsSync(`${stem}.output`) ? filesUnder(`${stem}.output`) : [];
  for (const file of [...Object.keys(input), ...written]) {
    if (existsSync(outputPath(file))) expected[file] = readFileSync(outputPath(file), "utf8");
  }
  const isDeleted = (file: string) => file.endsWith(DELETED) || file + DELETED in expected;
  const own = existsSync(`${stem}.options.json`) ? JSON.parse(readFileSync(`${stem}.options.json`, "utf8")) : {};
  const to = transforms.find((one) => one.name === transform)?.version ?? 6;
  return {
    name,
    transform,
    options: { to, from: versionBefore(to), isLoose: !("package.json" in input), ...own },
    input,
    expected: Object.fromEntries(Object.entries(expected).filter(([file]) => !isDeleted(file))),
    outputPath,
  };
}

export function findFixtures(): Fixture[] {
  const inputs = new Map<string, [name: string, extension: string | undefined]>();
  for (const path of existsSync(FIXTURES) ? filesUnder(FIXTURES) : []) {
    const match = INPUT.exec(path);
    if (match?.groups?.name) inputs.set(match[0], [match.groups.name, match.groups.extension]);
  }
  return [...inputs.values()].map((input) => readFixture(...input));
}

export const selectedIn = (files: Files, { unselected = [] }: FixtureOptions): string[] =>
  Object.keys(files).filter((path) => isSourceFile(path) && !unselected.includes(path));

const ROOT = "/project";

/** Migrates texts as one project, in memory. */
export async function migrateFiles(
  files: Files,
  options: FixtureOptions = {},
): Promise<{ output: Files; results: FileResult[] }> {
  const { to, run } = prepareTransforms({ ...options, jobs: 1 });
  const selected = new Set(selectedIn(files, options));
  const entries = Object.entries(files);
  const result = await run({
    root: ROOT,
    isLoose: options.isLoose,
    taken: entries.map(([path]) => posix.join(ROOT, path)),
    files: entries
      .filter(([path]) => !isInertFile(path))
      .map(([path, text]) => ({
        path: posix.join(ROOT, path),
        text,
        selected: selected.has(path),
        from: options.from ?? versionBefore(to),
      })),
    manifests: entries
      .filter(([path]) => basename(path) === "package.json")
      .map(([path, text]) => ({ folder: posix.join(ROOT, posix.dirname(path)), json: JSON.parse(text) })),
  });
  const results = result.files.map((file) => ({ ...file, path: posix.relative(ROOT, file.path) }));
  const deleted = results.filter(({ operation }) => operation === "delete").map(({ path }) => path);
  const texts = [...entries, ...results.map(({ path, text }) => [path, text] as const)];
  return { output: Object.fromEntries(texts.filter(([path]) => !deleted.includes(path))), results };
}

export const errorsIn = (results: readonly FileResult[]): string[] =>
  results.filter(({ status }) => status === "error").map(({ path, reason }) => `${path}: ${reason}`);
