import type { Position } from "./types.ts";

/** The run cannot start, and the message says what to do about it. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** One file is left as it is, for the reason in the message. */
export class Refusal extends Error {
  readonly position: Position | undefined;

  /** What the file holds, if it is text that still tells what it imports. */
  readonly text: string | undefined;

  constructor(reason: string, position?: Position, text?: string) {
    super(reason);
    this.text = text;
    this.position = position;
  }
}

const CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the system's limit on file size is too low",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  EPERM: "the operation is not permitted",
  EROFS: "the file system is read-only",
};

export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** What went wrong, in words and without a stack trace. */
export function causeOf(error: unknown): string {
  return CAUSES[codeOf(error)] ?? (error instanceof Error ? error.message : String(error));
}
