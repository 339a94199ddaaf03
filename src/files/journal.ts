import { hash } from "node:crypto";
import { closeSync, fsyncSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import type { Operation } from "../base/types.ts";
import type { Encoding } from "./encoding.ts";
import { isRecord } from "../base/json.ts";
import { childPath, relativePath, resolvePath } from "./paths.ts";
import { onceReleased } from "./retry.ts";

const PIECE_LENGTH = 32_000;

/** A file that a run set out to write. */
export interface JournalEntry {
  path: string;
  /** Its text before the migration. */
  original: string;
  /** The hashes of the texts that runs have meant to put there. */
  results: string[];
  operation?: Operation;
  /** A generated module, which a run extends whatever its selection. */
  isUnselected?: boolean;
  /** For a file to delete, which can then no longer tell. */
  encoding?: Encoding;
}

/** What a run that did not finish left behind. */
export interface StoppedRun {
  /** Its settings, to tell whether another run would get the same results. */
  settings: string;
  command: string;
  pid: number;
  entries: JournalEntry[];
}

export function hashOf(content: string | Buffer): string {
  return hash("sha256", content);
}

/**
 * Files depend on each other, so a half-written project is a poor input. The journal keeps the original of each file
 * while a run writes. The next run migrates those originals again, and so reaches the same result.
 */
export class Journal {
  readonly path: string;
  readonly #root: string;

  /** `privateFolder` is git's own, if there is one. */
  constructor(root: string, privateFolder: string | undefined) {
    this.#root = root;
    this.path = privateFolder
      ? childPath(privateFolder, `can-migrate-journal-${hashOf(relativePath(privateFolder, root)).slice(0, 12)}`)
      : childPath(root, ".can-migrate-journal");
  }

  get #draft(): string {
    return `${this.path}.tmp`;
  }

  read(): StoppedRun | undefined {
    let run: unknown;
    try {
      run = JSON.parse(readFileSync(this.path, "utf8"));
    } catch {
      return undefined;
    }
    if (!isStoppedRun(run)) return undefined;
    return { ...run, entries: run.entries.map((entry) => ({ ...entry, path: resolvePath(this.#root, entry.path) })) };
  }

  /** Returns once the journal is safely on disk. */
  write(run: StoppedRun): void {
    const entries = run.entries.map((entry) => ({ ...entry, path: relativePath(this.#root, entry.path) }));
    const draft = this.#draft;
    rmSync(draft, { force: true });
    const descriptor = openSync(draft, "wx", 0o600);
    try {
      try {
        for (const piece of jsonPieces({ ...run, entries })) writeFileSync(descriptor, piece);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      onceReleased(() => renameSync(draft, this.path));
    } finally {
      rmSync(draft, { force: true });
    }
  }

  remove(): void {
    for (const path of [this.path, this.#draft]) onceReleased(() => rmSync(path, { force: true }));
  }
}

/** A run as JSON. One string of all the originals would be slow to build and to encode. */
function* jsonPieces({ entries, ...rest }: StoppedRun): Generator<string> {
  let piece = `${JSON.stringify(rest).slice(0, -1)},"entries":[`;
  for (const [index, entry] of entries.entries()) {
    piece += (index > 0 ? "," : "") + JSON.stringify(entry);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield `${piece}]}`;
}

function isStoppedRun(run: unknown): run is StoppedRun {
  const isEntry = (entry: unknown) =>
    isRecord(entry) &&
    typeof entry.path === "string" &&
    typeof entry.original === "string" &&
    Array.isArray(entry.results);
  return isRecord(run) && Number.isInteger(run.pid) && Array.isArray(run.entries) && run.entries.every(isEntry);
}
