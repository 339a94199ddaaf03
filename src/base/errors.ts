import type { Position } from "./types.ts";

/** The run cannot start, and the message says what to do about it. */
export class UsageError extends Error {
  override name = "UsageError";
}

export type TestFailure = "fails-before" | "install-fails" | "upgrade-fails" | "unreliable" | "marker-fails";

/** No migration could be shown to pass the user's tests, so nothing was written. */
export class TestError extends UsageError {
  override name = "TestError";
  readonly reason: TestFailure;
  /** What the failing command printed. */
  readonly output: string;

  constructor(message: string, reason: TestFailure, output: string) {
    super(message);
    this.reason = reason;
    this.output = output;
  }
}

/** A signal stopped the run while it was testing. */
export class Interrupted extends UsageError {
  override name = "Interrupted";
  readonly signal: "SIGINT" | "SIGTERM" | "SIGHUP";

  constructor(signal: Interrupted["signal"]) {
    super(`Interrupted by ${signal}. The tests were stopped, and their copy removed. Nothing was written.`);
    this.signal = signal;
  }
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
