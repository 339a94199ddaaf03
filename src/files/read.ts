import { readFileSync, statSync } from "node:fs";
import { decode, type Decoded, isPlainUtf8, PLAIN_UTF8 } from "./encoding.ts";
import { causeOf, Refusal } from "../base/errors.ts";

/** The TypeScript compiler, in one file, has 9. */
const MAX_FILE_MEGABYTES = 16;
const MEGABYTE = 1024 * 1024;

/** Reads a source file, or throws a `Refusal`. */
export function readSource(path: string): Decoded {
  const decoded = readDecoded(path);
  checkText(decoded.text);
  return decoded;
}

/** As much as can be read of a file that the run only looks at. */
export function peekAt(path: string): string {
  try {
    return readSource(path).text;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.text ?? "";
  }
}

/** Throws a `Refusal` for a text that is not safe to migrate. */
export function checkText(text: string): void {
  checkSize(text.length);
  const line = conflictLine(text);
  if (line)
    throw new Refusal("It holds merge conflict markers. Resolve them and run again.", { line, column: 1 }, text);
}

function checkSize(bytes: number): void {
  if (bytes <= MAX_FILE_MEGABYTES * MEGABYTE) return;
  const size = Math.ceil((bytes / MEGABYTE) * 10) / 10;
  throw new Refusal(`It is too large: ${size} MB, and the limit is ${MAX_FILE_MEGABYTES} MB.`);
}

function readDecoded(path: string): Decoded {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Refusal("It is not a regular file.");
    checkSize(stats.size);
    const text = readFileSync(path, "utf8");
    return isPlainUtf8(text) ? { text, encoding: PLAIN_UTF8 } : decode(readFileSync(path));
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(`It cannot be read: ${causeOf(error)}.`);
  }
}

function conflictLine(text: string): number | undefined {
  if (!text.includes("<<<<<<<")) return undefined;
  const start = text.search(/^<{7}(?: |$)/m);
  if (start < 0 || !/^>{7}(?: |$)/m.test(text.slice(start))) return undefined;
  return text.slice(0, start).split("\n").length;
}
