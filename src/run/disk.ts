import { basename } from "node:path";
import { type Decoded, PLAIN_UTF8, toStored } from "../files/encoding.ts";
import { causeOf, UsageError } from "../base/errors.ts";
import type { Operation } from "../base/types.ts";
import type { Repository } from "../files/git.ts";
import { hiddenEditsAmong } from "../files/hidden-edits.ts";
import { hashOf, Journal, type JournalEntry, type StoppedRun } from "../files/journal.ts";
import { MANIFEST } from "../files/manifests.ts";
import { isInside, relativePath, somePaths } from "../files/paths.ts";
import { readSource } from "../files/read.ts";
import type { Selection } from "../files/select.ts";
import { discardStaged, exists, isStagingPath, writeFiles } from "../files/write.ts";
import { isMigratedOnDisk, needsWriting, type Outcome, wantedText } from "./outcome.ts";

interface Run {
  root: string;
  cwd: string;
  repository: Repository | undefined;
  selection: Selection;
  /** Everything besides the files that decides the result. */
  settings: string;
  command: string;
}

interface Replaced {
  entry: JournalEntry;
  /** Undefined for a file that is deleted. */
  disk: Decoded | undefined;
}

/** The disk as one run sees it: it guards and writes, and hides what a stopped run of the same kind has written. */
export class Disk {
  readonly #run: Run;
  readonly #journal: Journal;
  readonly #stopped: StoppedRun | undefined;
  /** The files that the stopped run did write, if this run finishes it. */
  readonly #replaced = new Map<string, Replaced>();
  /** The command of a stopped run that this one cannot finish. */
  readonly unfinished: string | undefined;

  constructor(run: Run) {
    this.#run = run;
    this.#journal = new Journal(run.root, run.repository?.privateFolder());
    this.#stopped = this.#journal.read();

    const entries = this.#stopped?.entries ?? [];
    const written = entries.filter(({ path }) => isInside(run.root, path)).flatMap(asWritten);
    const isCovered = ({ path, operation, isUnselected }: JournalEntry) =>
      operation !== undefined || run.selection.files.has(path) || isUnselected === true || basename(path) === MANIFEST;
    if (this.#stopped?.settings === run.settings && written.every(({ entry }) => isCovered(entry))) {
      for (const file of written) this.#replaced.set(file.entry.path, file);
    } else if (written.length > 0 && written.length < entries.length) this.unfinished = this.#stopped?.command;
  }

  get isResuming(): boolean {
    return this.#replaced.size > 0;
  }

  /** The files that the stopped run has created, or deleted. */
  alreadyDone(operation: Operation): Set<string> {
    return new Set([...this.#replaced].flatMap(([path, { entry }]) => (entry.operation === operation ? path : [])));
  }

  /** Reads a file as it was before the migration began. */
  readonly readOriginal = (path: string): Decoded => {
    const { entry, disk } = this.#replaced.get(path) ?? {};
    return entry
      ? { text: entry.original, encoding: disk?.encoding ?? entry.encoding ?? PLAIN_UTF8 }
      : readSource(path);
  };

  /** What the files that a stopped run has written held before it. Undefined for those that it created. */
  originals(): Map<string, Buffer | string | undefined> {
    return new Map(
      [...this.#replaced].map(([path, { entry }]) => {
        const { text, encoding } = this.readOriginal(path);
        return [path, entry.operation === "create" ? undefined : toStored(text, encoding)];
      }),
    );
  }

  /** Whether something had this name before the migration began. */
  isTaken(path: string): boolean {
    return !this.#replaced.has(path) && exists(path);
  }

  textOnDisk(path: string, original: string | undefined): string | undefined {
    return this.#replaced.has(path) ? this.#replaced.get(path)?.disk?.text : original;
  }

  /** Refuses unless git could undo everything that the run writes. */
  guard(): void {
    const { repository, root, cwd, selection } = this.#run;
    const some = (paths: string[]) => somePaths(paths, cwd);

    if (this.unfinished) throw refuse(`An earlier run stopped halfway. Finish it with \`${this.unfinished}\``);
    if (!repository)
      throw refuse(`${root} is not in a git repository, so the changes could not be undone. Commit it to one`);
    const dirty = repository.uncommitted().filter((path) => !this.#replaced.has(path) && !isStagingPath(path));
    if (dirty.length) throw refuse(`git has uncommitted changes: ${some(dirty)}. Commit or stash them`);
    const named = [...selection.files].flatMap(([path, how]) => (how === "named" ? path : []));
    const ignored = named.length ? repository.ignoredAmong(named) : [];
    if (ignored.length)
      throw refuse(`git ignores ${some(ignored)}, so the changes could not be undone. Leave that out`);
  }

  /** Refuses to create a file that git would leave out of the commit. */
  guardNew(paths: readonly string[]): void {
    const ignored = paths.length ? (this.#run.repository?.ignoredAmong(paths) ?? []) : [];
    if (ignored.length)
      throw refuse(
        `git would ignore ${somePaths(ignored, this.#run.cwd)}, which the migrated code needs. Stop ignoring it`,
      );
  }

  /** Refuses to write over an edit that git has been told not to look for. */
  guardUnwatched(paths: readonly string[]): void {
    const { repository, cwd } = this.#run;
    const unwritten = paths.filter((path) => !this.#replaced.has(path));
    const edited = repository ? hiddenEditsAmong(unwritten, repository.top) : [];
    if (edited.length)
      throw refuse(
        `There are uncommitted changes that git status does not show: ${somePaths(edited, cwd)}. Take off their skip-worktree or assume-unchanged mark with git update-index, and commit them`,
      );
  }

  /** Writes what has changed and records in each outcome whether that worked. Says whether the job is half done. */
  async write(code: readonly Outcome[], manifests: readonly Outcome[]): Promise<boolean> {
    const { entries = [], pid = 0 } = this.#stopped ?? {};
    for (const { path } of entries) discardStaged(path, pid);

    const due = [...code, ...manifests].filter(needsWriting);
    const hasBegun = () => this.isResuming || due.some(({ written }) => written);
    const problem = due.length ? this.#record(due) : undefined;
    if (problem) fail(due, problem);
    else {
      const [created, edited, deleted] = (["create", undefined, "delete"] as const).map((operation) =>
        code.filter((outcome) => outcome.operation === operation && needsWriting(outcome)),
      ) as [Outcome[], Outcome[], Outcome[]];
      const areWritten = (outcomes: readonly Outcome[]) => outcomes.every(({ written }) => written);
      await writeOutcomes(created);
      if (areWritten(created)) await writeOutcomes(edited);
      else fail(edited, "It was not written, because a new file that it may need was not.");
      // package.json follows the code, because it says that the code has moved.
      const existing = code.filter(({ operation }) => operation !== "create");
      const hasMoved = areWritten(created) && (edited.length === 0 || existing.some(isMigratedOnDisk));
      if (hasMoved) await writeOutcomes(manifests.filter(needsWriting));
      else fail(manifests, "It was not written, because no source file was.");
      // What a deleted file held must be safe elsewhere, and nothing may name it any more.
      if (areWritten(due.filter((outcome) => outcome.operation !== "delete"))) await writeOutcomes(deleted);
      else fail(deleted, "It was not deleted, because other files were not written.");
    }

    const isHalfDone = hasBegun() && due.some(({ written }) => !written);
    // Another run's journal is still good as long as this one has not replaced it.
    const isOthers = this.unfinished !== undefined && (!due.length || problem !== undefined);
    if (!isHalfDone && !isOthers) this.#journal.remove();
    return isHalfDone;
  }

  /** Notes in the journal what is about to be written. Returns why it could not. */
  #record(due: readonly Outcome[]): string | undefined {
    const entries = new Map([...this.#replaced].map(([path, { entry }]) => [path, entry]));
    for (const { path, original, text, operation, encoding } of due) {
      const results = [...(entries.get(path)?.results ?? []), hashOf(text)];
      const isUnselected = !this.#run.selection.files.has(path) || undefined;
      entries.set(path, {
        path,
        original,
        results,
        operation,
        isUnselected,
        ...(operation === "delete" && { encoding }),
      });
    }
    const { settings, command, cwd } = this.#run;
    try {
      this.#journal.write({ settings, command, pid: process.pid, entries: [...entries.values()] });
      return undefined;
    } catch (error) {
      return `It cannot be written without the journal ${relativePath(cwd, this.#journal.path)}: ${causeOf(error)}.`;
    }
  }
}

async function writeOutcomes(outcomes: readonly Outcome[]): Promise<void> {
  const failures = await writeFiles(
    outcomes.map((outcome) => {
      const stored = (text: string | undefined) => (text === undefined ? text : toStored(text, outcome.encoding));
      return { path: outcome.path, expected: stored(outcome.onDisk), content: stored(wantedText(outcome)) };
    }),
  );
  for (const outcome of outcomes) {
    const reason = failures.get(outcome.path);
    if (reason) fail([outcome], reason);
    else outcome.written = true;
  }
}

function fail(outcomes: readonly Outcome[], reason: string): void {
  for (const outcome of outcomes) Object.assign(outcome, { status: "error", reason });
}

const refuse = (problem: string) => new UsageError(`${problem}, or pass --force to apply anyway. Nothing was written.`);

/** An entry with its file, if the file is as the stopped run meant to leave it. */
function asWritten(entry: JournalEntry): Replaced[] {
  if (entry.operation === "delete") return exists(entry.path) ? [] : [{ entry, disk: undefined }];
  try {
    const disk = readSource(entry.path);
    return entry.results.includes(hashOf(disk.text)) ? [{ entry, disk }] : [];
  } catch {
    return [];
  }
}
