import fs from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute } from "node:path";
import { setImmediate } from "node:timers/promises";
import { codeOf } from "../base/errors.ts";
import { ancestors, childPath, isInside, resolvePath, withForwardSlashes } from "../files/paths.ts";
import { realPath } from "../files/root.ts";
import { exists } from "../files/write.ts";

export const PACKAGES = "node_modules";

/** A folder beyond the project that holds no package is taken for data if it has more than this. */
const MOST_LINKED = { files: 20_000, bytes: 500 * 1024 * 1024 };
/** Ctrl-C is noticed only between these. */
const ENTRIES_AT_A_TIME = 200;

/**
 * Copies folders so that nothing done to the copy reaches them. Each file has its whole path again under `folder`,
 * so relative paths that leave the project mean what they did.
 */
export class Copier {
  readonly #folder: string;
  readonly #top: string;
  readonly #signal: AbortSignal;
  /** What is copied with all that it holds, or will be. */
  readonly #whole = new Set<string>();
  readonly #due: string[] = [];
  #entries = 0;

  /** No link in the copy leads back into `top`. */
  constructor(folder: string, top: string, signal: AbortSignal) {
    this.#folder = folder;
    this.#top = top;
    this.#signal = signal;
  }

  copyOf(path: string): string {
    return `${this.#folder}/${path.replace(/^\/+/, "").replace(/^(\w):/, "$1")}`;
  }

  /** Copies these, and what their links lead to. Then the rest of `top`, without its installed packages. */
  async copy(paths: readonly string[]): Promise<void> {
    for (const path of paths) this.#include(path);
    await this.#copyDue();
    if (!this.#has(this.#top)) await this.#copyEntry(this.#top, true);
    await this.#copyDue();
  }

  /** Copies again what is missing at one path. */
  async restore(path: string): Promise<void> {
    this.#due.push(path);
    await this.#copyDue();
  }

  #has(path: string): boolean {
    return ancestors(path).some((folder) => this.#whole.has(folder));
  }

  #include(path: string): void {
    if (this.#has(path)) return;
    this.#whole.add(path);
    this.#due.push(path);
  }

  async #copyDue(): Promise<void> {
    for (let path = this.#due.shift(); path !== undefined; path = this.#due.shift()) {
      fs.mkdirSync(dirname(this.copyOf(path)), { recursive: true });
      await this.#copyEntry(path, false);
    }
  }

  async #copyEntry(path: string, isLean: boolean, listed?: fs.Dirent): Promise<void> {
    if (++this.#entries % ENTRIES_AT_A_TIME === 0) await setImmediate();
    this.#signal.throwIfAborted();
    try {
      const entry = listed ?? fs.lstatSync(path);
      if (entry.isDirectory()) await this.#copyFolder(path, isLean);
      else if (entry.isSymbolicLink()) this.#copyLink(path);
      else if (entry.isFile() && basename(path) === ".git") this.#copyGitPointer(path);
      else if (entry.isFile()) this.#copyFile(path);
    } catch (error) {
      // It is there already, has just gone, or is closed to the user and so to their tests.
      if (!["EEXIST", "ENOENT", "EACCES"].includes(codeOf(error))) throw error;
    }
  }

  async #copyFolder(folder: string, isLean: boolean): Promise<void> {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    fs.mkdirSync(this.copyOf(folder), { recursive: true });
    const isGitFolder = ["HEAD", "objects", "refs"].every((part) => entries.some(({ name }) => name === part));
    for (const entry of entries) {
      const path = childPath(folder, entry.name);
      if (path === this.#folder || this.#whole.has(path) || (isLean && entry.name === PACKAGES)) continue;
      if (isGitFolder && entry.name === "objects") this.#borrowGitObjects(path);
      else if (!(isGitFolder && entry.name === "lfs")) await this.#copyEntry(path, isLean, entry);
    }
  }

  #copyFile(path: string): void {
    const copy = this.copyOf(path);
    // A hard link would be faster, but an install that patches a file in place would change the user's too.
    fs.copyFileSync(path, copy, fs.constants.COPYFILE_EXCL | fs.constants.COPYFILE_FICLONE);
    if (path.includes(`/${PACKAGES}/`)) return;
    const { atime, mtime } = fs.statSync(path);
    fs.utimesSync(copy, atime, mtime);
  }

  #copyLink(path: string): void {
    const written = fs.readlinkSync(path);
    const stats = fs.existsSync(path) ? fs.statSync(path) : undefined;
    const named = resolvePath(dirname(path), written);
    const target = stats && !this.#has(named) ? realPath(path) : named;
    if (stats && !this.#has(target) && this.#isWorthCopying(path, target, stats)) this.#include(target);

    const isRelative = target === named && !isAbsolute(written) && process.platform !== "win32";
    const isMirrored = this.#has(target) || isInside(this.#top, target) || isInside(target, this.#top);
    const leadsTo = !isMirrored ? target : isRelative ? written : this.copyOf(target);
    fs.symlinkSync(leadsTo, this.copyOf(path), stats?.isDirectory() ? "junction" : "file");
  }

  /** Programs need what is installed around them, and a link to the home folder or to a store of data is too much. */
  #isWorthCopying(link: string, target: string, stats: fs.Stats): boolean {
    if (isInside(this.#top, target)) return true;
    if (!stats.isDirectory()) return stats.isFile() && !(stats.mode & 0o111) && stats.size <= MOST_LINKED.bytes;
    if ([this.#folder, withForwardSlashes(homedir())].some((wide) => isInside(target, wide))) return false;
    return /\/(node_modules|\.git)(\/|$)/.test(link) || exists(childPath(target, "package.json")) || isSmall(target);
  }

  /** The history can be far larger than the project, and git never changes an object that it borrows. */
  #borrowGitObjects(objects: string): void {
    for (const name of ["info", "pack"]) fs.mkdirSync(`${this.copyOf(objects)}/${name}`, { recursive: true });
    fs.writeFileSync(`${this.copyOf(objects)}/info/alternates`, `${objects}\n`);
  }

  /** A submodule or a further work tree names its repository, where an install would set up its hooks. */
  #copyGitPointer(path: string): void {
    const named = /^gitdir: (.+)/.exec(fs.readFileSync(path, "utf8"))?.[1];
    if (named === undefined) return this.#copyFile(path);
    const own = realPath(resolvePath(dirname(path), named));
    const pointer = childPath(own, "commondir");
    if (exists(pointer)) this.#include(resolvePath(own, fs.readFileSync(pointer, "utf8").trim()));
    this.#include(own);
    fs.writeFileSync(this.copyOf(path), `gitdir: ${this.copyOf(own)}\n`);
  }
}

function isSmall(top: string): boolean {
  let { files, bytes } = MOST_LINKED;
  const folders = [top];
  for (const folder of folders) {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const path = childPath(folder, entry.name);
      if (entry.isDirectory()) folders.push(path);
      else bytes -= fs.lstatSync(path).size;
      if (--files < 0 || bytes < 0) return false;
    }
  }
  return true;
}
