import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Texts by their relative path. */
export type Files = Record<string, string>;

/** The absolute path of something in this repository. */
export const inRepository = (...parts: string[]): string =>
  join(fileURLToPath(new URL("../..", import.meta.url)), ...parts);

export const filesUnder = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll("\\", "/"))
    .sort();

export const readFiles = (folder: string, paths = filesUnder(folder)): Files =>
  Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), "utf8")]));

export function writeFiles(folder: string, files: Files): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

export const mapFiles = (files: Files, change: (text: string, path: string) => string): Files =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, change(text, path)]));

export const makeTemporaryFolder = (): string => realpathSync(mkdtempSync(join(tmpdir(), "can-migrate-")));

export const removeFolder = (folder: string): void => rmSync(folder, { recursive: true, force: true });

export async function inTemporaryFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = makeTemporaryFolder();
  try {
    return await work(folder);
  } finally {
    removeFolder(folder);
  }
}
