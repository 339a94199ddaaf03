import type { Unfollowed } from "./loading.ts";
import type { FileResult, Notice, Operation, Position, TargetVersion, Version } from "./types.ts";

export const formats = ["diff", "json", "sarif", "github", "html"] as const;
export type Format = (typeof formats)[number];

/** Something that needs a person. It points into the file as it is on disk when the run ends. */
export interface ReportedFinding extends Position {
  id: string;
  message: string;
}

/** One run of changed lines with its context. */
export interface Hunk {
  /** Both count from 1. */
  oldStart: number;
  newStart: number;
  oldLines: number;
  newLines: number;
  /** Each starts with a space, `-` or `+`, and keeps its line end if it has one. */
  lines: string[];
}

export interface Patch {
  hunks: Hunk[];
  /** The unified diff with its headers, to be read by a person. */
  text: string;
  /** The unified diff in the file's own encoding, to be read by `git apply`. */
  bytes: Uint8Array;
}

export interface FileReport {
  /** Relative to the current folder, with forward slashes. */
  path: string;
  status: FileResult["status"];
  /** For a changed file: the run creates it, so `before` is empty, or deletes it, so `after` is. */
  operation?: Operation;
  /** Why the file was skipped, or what went wrong. */
  reason?: string;
  /** Where in the file it went wrong. */
  position?: Position;
  transforms: string[];
  /** They point into `after` if the file was written or is new, else into `before`. */
  findings: ReportedFinding[];
  /** The decoded text as it was read; empty if it could not be read. */
  before: string;
  /** The migrated text; the same as `before` unless the status is `changed`. */
  after: string;
  /** This run put `after` on disk. */
  written: boolean;
  /** Computes the diff on first use. Only a changed file has it. */
  patch?: () => Patch;
}

/** Something about the project or the run, not about one line of code. */
export interface Warning {
  id: string;
  /** What is wrong and what to do. */
  message: string;
  /** The file that shows it, relative to the current folder. */
  path?: string;
}

/** Its path is relative to the current folder. An import has the line where its specifier first stands. */
export interface ReportedUnfollowed extends Unfollowed {
  line?: number;
}

export interface Summary {
  files: number;
  changed: number;
  errors: number;
  findings: number;
}

/** A class that stays on the legacy API because the tests fail once it is converted. */
export interface KeptByTests {
  name: string;
  /** Relative to the current folder. */
  path: string;
  /** A few words from the tests' output. */
  failure: string;
}

/** What a run with a test command has shown. */
export interface TestReport {
  command: string;
  /** How often it ran. 0 if the run changes nothing. */
  runs: number;
  /** The install commands, in the order in which they ran. */
  installs: string[];
  seconds: number;
  /** The classes that this run has held back. */
  kept: KeptByTests[];
}

/** What a run with a test command is about to do. */
export interface TestProgress {
  stage: "copy" | "before" | "install" | "after" | "failed" | "search" | "result";
  command?: string;
  /** The number of a test run, from 1. */
  run?: number;
  /** Once the tests have failed: a few words from their output, and the run's warnings, which may tell why. */
  failure?: string;
  warnings?: Warning[];
  /** In the search: how many classes the next culprit may still be. */
  suspects?: number | undefined;
  /** If no further culprit turns up. */
  secondsLeft?: number | undefined;
}

/** A finished run. */
export interface Report {
  version: 1;
  /** `apply` wrote the changes; the others wrote nothing. */
  mode: "dry-run" | "check" | "apply";
  /** The oldest version that a selected file was on. */
  from: Version;
  to: TargetVersion;
  /** The selected and the new files in path order, then each `package.json` that changes. */
  files: FileReport[];
  summary: Summary;
  notices: Notice[];
  warnings: Warning[];
  /** `waiting` counts those that must change together with files which the run may not write, if there are any. */
  classes: { converted: number; kept: number; waiting?: number };
  /** The imports and files that may use the project's classes, and that the run could not follow. Absent if none. */
  unfollowed?: ReportedUnfollowed[];
  /** The `package.json` and workspace files that change, so that an install must follow. They are in `files` too. */
  manifests: string[];
  /** Where that install is due, relative to the current folder, with the command of the project's package manager. */
  installs?: { folder: string; command: string }[];
  /** Files that still need a step, relative to the current folder. */
  pending: string[];
  /** The command that migrates `pending`, quoted for a shell. */
  pendingCommand?: string;
  /** If classes wait: the pending files outside the selection. */
  awaited?: string[];
  /** For a dry run with `awaited` files: the command that applies it and migrates those too. */
  wholeCommand?: string;
  /** This run's command with `--apply`, quoted for a shell. The API has none. */
  applyCommand?: string;
  /** The files that a stopped run had left unwritten, and that this run wrote first. */
  resumed: string[];
  /** Given if the run had a test command. The result has passed it. */
  tests?: TestReport;
}
