import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, normalize } from "node:path";
import { causeOf, UsageError } from "../base/errors.ts";
import { ancestors, childPath } from "../files/paths.ts";
import { realPath } from "../files/root.ts";
import { exists } from "../files/write.ts";
import { Copier, PACKAGES } from "./copier.ts";

export interface Original {
  root: string;
  /** The repository around the project, whose other folders a build may read; else the root. */
  top: string;
  /** Further files and folders that an install needs. */
  beyond: readonly string[];
}

/** What some files are to hold, by their path in the user's folder. Undefined for one that is to be absent. */
export type Layout = ReadonlyMap<string, Buffer | string | undefined>;

/** Something that changes whenever the file does, by its path in the user's folder. */
type Stamps = Map<string, string>;

const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

/** A copy of a project in the temporary folder, in which one version after another can be tried. */
export class Scratch {
  readonly folder: string;
  readonly #root: string;
  readonly #copier: Copier;
  /** What each file held before a layout first replaced it. */
  readonly #displaced = new Map<string, Buffer | undefined>();
  readonly #installed = new Set<string>();
  readonly #removeAtOnce = () => fs.rmSync(this.folder, REMOVAL);

  private constructor({ root, top }: Original, signal: AbortSignal) {
    this.folder = realPath(fs.mkdtempSync(join(tmpdir(), "can-migrate-")));
    this.#root = root;
    this.#copier = new Copier(this.folder, top, signal);
    process.on("exit", this.#removeAtOnce);
  }

  static async of(original: Original, signal: AbortSignal): Promise<Scratch> {
    let scratch: Scratch | undefined;
    try {
      scratch = new Scratch(original, signal);
      const hoisted = ancestors(original.root).map((folder) => childPath(folder, PACKAGES));
      await scratch.#copier.copy([original.root, ...[...hoisted, ...original.beyond].filter(exists)]);
      return scratch;
    } catch (error) {
      await scratch?.remove();
      signal.throwIfAborted();
      throw new UsageError(
        `The project cannot be copied to ${tmpdir()}: ${causeOf(error)}. Set TMPDIR to another folder. Nothing was written.`,
      );
    }
  }

  copyOf(path: string): string {
    return this.#copier.copyOf(path);
  }

  /** A text with the user's own paths in place of the copy's. */
  withOwnPaths(text: string): string {
    return text.replaceAll(this.folder, "").replaceAll(normalize(this.folder), "");
  }

  /** Takes back the previous layout, and writes this one. A file that is right already keeps its time. */
  lay(layout: Layout): void {
    for (const path of layout.keys()) if (!this.#displaced.has(path)) this.#displaced.set(path, this.#read(path));
    for (const [path, displaced] of this.#displaced) {
      const content = layout.has(path) ? layout.get(path) : displaced;
      const copy = this.copyOf(path);
      if (content !== undefined && this.#read(path)?.equals(Buffer.from(content))) continue;
      const mode = fs.statSync(copy, { throwIfNoEntry: false })?.mode;
      // The file may be read-only, or a link.
      fs.rmSync(copy, REMOVAL);
      if (content === undefined) continue;
      fs.mkdirSync(dirname(copy), { recursive: true });
      fs.writeFileSync(copy, content, { mode });
    }
  }

  /** Does work whose results are to last, such as lock files. */
  async keeping<Value>(work: () => Promise<Value>): Promise<Value> {
    const before = this.#stamps();
    const value = await work();
    for (const [path, stamp] of this.#stamps()) if (before.get(path) !== stamp) this.#installed.add(path);
    return value;
  }

  /** Does work, and then undoes what it wrote outside `node_modules`: a build or a snapshot would sway the next trial. */
  async undoing<Value>(work: () => Promise<Value>): Promise<Value> {
    const before = this.#stamps();
    const value = await work();
    const after = this.#stamps();
    for (const path of new Set([...after.keys(), ...before.keys()])) {
      if (before.get(path) === after.get(path) || this.#installed.has(path)) continue;
      fs.rmSync(this.copyOf(path), REMOVAL);
      if (before.has(path)) await this.#copier.restore(path);
    }
    return value;
  }

  async remove(): Promise<void> {
    await fs.promises.rm(this.folder, REMOVAL).finally(() => process.off("exit", this.#removeAtOnce));
  }

  #read(path: string): Buffer | undefined {
    const copy = this.copyOf(path);
    return fs.statSync(copy, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(copy) : undefined;
  }

  #stamps(folder = this.#root, stamps: Stamps = new Map()): Stamps {
    for (const name of fs.readdirSync(this.copyOf(folder))) {
      if (name === PACKAGES || name === ".git") continue;
      const path = childPath(folder, name);
      const stats = fs.lstatSync(this.copyOf(path));
      stamps.set(path, stats.isDirectory() ? "folder" : `${stats.mtimeMs} ${stats.size}`);
      if (stats.isDirectory()) this.#stamps(path, stamps);
    }
    return stamps;
  }
}
