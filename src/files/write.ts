import fs from "node:fs";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { causeOf, codeOf, Refusal } from "../base/errors.ts";
import { hashOf } from "./journal.ts";
import { childPath } from "./paths.ts";
import { onceReleased } from "./retry.ts";

export interface Write {
  path: string;
  /** What the file held when it was read; undefined to create it. */
  expected: Buffer | string | undefined;
  /** Undefined to delete it. */
  content: Buffer | string | undefined;
}

/** Flushes overlap, so that the disk can commit many at once. */
const OPEN_FILES = 128;

const flush = promisify(fs.fsync);

/**
 * Stages every new content beside its file, and only then renames them into place, in the order given.
 * Returns the reason for each file that stays as it was.
 */
export async function writeFiles(writes: readonly Write[]): Promise<Map<string, string>> {
  const failures = new Map<string, string>();
  const fail = (path: string, error: unknown) => {
    failures.set(
      path,
      error instanceof Refusal ? error.message : `It cannot be written: ${causeOf(error)}.${hintFor(error)}`,
    );
    discardStaged(path, process.pid);
  };

  for (let first = 0; first < writes.length; first += OPEN_FILES) {
    const batch = writes.slice(first, first + OPEN_FILES);
    await Promise.all(batch.map((write) => stage(write).catch((error: unknown) => fail(write.path, error))));
  }

  for (const write of writes) {
    try {
      if (!failures.has(write.path)) onceReleased(() => replace(write));
    } catch (error) {
      fail(write.path, error);
    }
  }
  return failures;
}

function hintFor(error: unknown): string {
  const mayBeHeld = codeOf(error) === "EBUSY" || (process.platform === "win32" && codeOf(error) === "EPERM");
  return mayBeHeld ? " Close any program that has it open." : "";
}

/** Where a process stages a file's new content: beside it, so that a rename can replace it. */
function stagingPath(path: string, pid: number): string {
  return childPath(dirname(path), `.can-migrate-${pid}-${hashOf(path).slice(0, 12)}.tmp`);
}

export function isStagingPath(path: string): boolean {
  return /\/\.can-migrate-\d+-\w+\.tmp$/.test(path);
}

export function discardStaged(path: string, pid: number): void {
  try {
    fs.unlinkSync(stagingPath(path, pid));
  } catch {
    // It was never made, or its folder takes no changes.
  }
}

/** What a file's replacement inherits from it. Throws unless the file may be replaced. */
function statsOfWritable(path: string): fs.Stats {
  const stats = fs.lstatSync(path);
  if (stats.isSymbolicLink()) throw new Refusal("It cannot be written: it is a symbolic link.");
  // A rename would replace a read-only file, and root may write to any.
  if (!(stats.mode & 0o222)) throw new Refusal("It cannot be written: it is read-only.");
  fs.accessSync(path, fs.constants.W_OK);
  return stats;
}

async function stage({ path, expected, content }: Write): Promise<void> {
  const old = expected === undefined ? undefined : statsOfWritable(path);
  if (content === undefined) return;
  const { uid, gid } = old ?? fs.statSync(dirname(path));
  const descriptor = fs.openSync(stagingPath(path, process.pid), "wx", old ? 0o600 : 0o666);
  try {
    fs.writeFileSync(descriptor, content);
    wherePermitted(() => fs.fchownSync(descriptor, uid, gid));
    if (old) wherePermitted(() => fs.fchmodSync(descriptor, old.mode));
    // Making files while others are flushed is slower than both in turn, so this waits for the rest of its batch.
    await Promise.resolve();
    await flush(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Only root can give a file away, and some file systems have no owners or modes. */
function wherePermitted(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!["EPERM", "EINVAL", "ENOSYS", "ENOTSUP"].includes(codeOf(error))) throw error;
  }
}

const holds = (path: string, expected: Buffer | string): boolean =>
  typeof expected === "string" ? fs.readFileSync(path, "utf8") === expected : fs.readFileSync(path).equals(expected);

function replace({ path, expected, content }: Write): void {
  const isAsRead = expected === undefined ? !exists(path) : fs.lstatSync(path).isFile() && holds(path, expected);
  if (!isAsRead) throw new Refusal("It changed on disk during the run, so it was not overwritten.");
  if (content === undefined) fs.unlinkSync(path);
  else fs.renameSync(stagingPath(path, process.pid), path);
}

/** Whether anything has this name, even a link that leads nowhere. */
export const exists = (path: string): boolean => fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
