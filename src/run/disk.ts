import { basename } from "node:path";
import { type Decoded, toStored } from "../files/encoding.ts";
import { causeOf, UsageError } from "../base/errors.ts";
import type { Repository } from "../files/git.ts";
import { hashOf, Journal, type JournalEntry, type StoppedRun } from "../files/journal.ts";
import { MANIFEST } from "../files/manifests.ts";
import { isInside, relativePath, somePaths } from "../files/paths.ts";
import { readSource } from "../files/read.ts";
import type { Selection } from "../files/select.ts";
import { discardStaged, isStagingPath, writeFiles } from "../files/write.ts";
import { needsWriting, type Outcome } from "./outcome.ts";

interface Run {
  root: string;
  cwd: string;
  repository: Repository | undefined;
  selection: Selection;
  /** Everything besides the files that decides the result. */
  settings: string;
  command: string;
}

/** The disk as one run sees it: it guards and writes, and hides what a stopped run of the same kind has written. */
export class Disk {
  readonly #run: Run;
  readonly #journal: Journal;
  readonly #stopped: StoppedRun | undefined;
  /** The files that the stopped run did write, if this run finishes it. */
  readonly #replaced = new Map<string, { entry: JournalEntry; disk: Decoded }>();
  /** The command of a stopped run that this one cannot finish. */
  readonly unfinished: string | undefined;

  constructor(run: Run) {
    this.#run = run;
    this.#journal = new Journal(run.root, run.repository?.privateFolder());
    this.#stopped = this.#journal.read();

    const entries = this.#stopped?.entries ?? [];
    const written = entries.flatMap((entry) => {
      const disk = isInside(run.root, entry.path) ? tryRead(entry.path) : undefined;
      return disk && entry.results.includes(hashOf(disk.text)) ? { entry, disk } : [];
    });
    const isCovered = ({ path }: JournalEntry) => run.selection.files.has(path) || basename(path) === MANIFEST;
    if (this.#stopped?.settings === run.settings && written.every(({ entry }) => isCovered(entry))) {
      for (const file of written) this.#replaced.set(file.entry.path, file);
    } else if (written.length) this.unfinished = this.#stopped?.command;
  }

  get isResuming(): boolean {
    return this.#replaced.size > 0;
  }

  /** Reads a file as it was before the migration began. */
  readonly readOriginal = (path: string): Decoded => {
    const replaced = this.#replaced.get(path);
    return replaced ? { ...replaced.disk, text: replaced.entry.original } : readSource(path);
  };

  textOnDisk(path: string, original: string): string {
    return this.#replaced.get(path)?.disk.text ?? original;
  }

  /** Refuses unless git could undo everything that the run writes. */
  guard(): void {
    const { repository, root, cwd, selection } = this.#run;
    const refuse = (problem: string) =>
      new UsageError(`${problem}, or pass --force to apply anyway. Nothing was written.`);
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

  /** Writes what has changed and records in each outcome whether that worked. Says whether the job is half done. */
  async write(code: readonly Outcome[], manifests: readonly Outcome[]): Promise<boolean> {
    const { entries = [], pid = 0 } = this.#stopped ?? {};
    for (const { path } of entries) discardStaged(path, pid);

    const due = [...code, ...manifests].filter(needsWriting);
    const hasBegun = () => this.isResuming || due.some(({ written }) => written);
    const problem = due.length ? this.#record(due) : undefined;
    if (problem) fail(due, problem);
    else {
      await writeOutcomes(code.filter(needsWriting));
      // package.json goes last, because it says that the code has moved.
      if (hasBegun()) await writeOutcomes(manifests.filter(needsWriting));
      else fail(manifests, "It was not written, because no source file was.");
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
    for (const { path, original, text } of due) {
      entries.set(path, { path, original, results: [...(entries.get(path)?.results ?? []), hashOf(text)] });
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
    outcomes.map(({ path, onDisk, text, encoding }) => ({
      path,
      expected: toStored(onDisk, encoding),
      content: toStored(text, encoding),
    })),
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

function tryRead(path: string): Decoded | undefined {
  try {
    return readSource(path);
  } catch {
    return undefined;
  }
}
