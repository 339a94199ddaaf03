import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import type Ignore from "ignore";
import { causeOf } from "../base/errors.ts";
import { Repository } from "./git.ts";
import { childPath, isInside, relativePath, withForwardSlashes } from "./paths.ts";

/** Folders of other people's code, and of version control. */
export const FOREIGN_FOLDERS = new Set(["node_modules", "bower_components", "jspm_packages", ".git", ".hg", ".svn"]);

export interface Entry {
  name: string;
  /** Where it really is, with symbolic links followed. */
  path: string;
  kind: "file" | "folder";
}

interface Listing {
  entries: Entry[];
  /** Why the folder cannot be listed. */
  failure?: string;
}

/** A project's folders without what git ignores. Each is read from disk once. */
export class ProjectTree {
  readonly root: string;
  /** The dot folders that count as part of the project. */
  readonly shown = new Set<string>();
  readonly #listings = new Map<string, Listing>();
  /** What git says is ignored, and the folders that it has answered for. */
  readonly #ignored = new Set<string>();
  readonly #tracked: string[] = [];
  /** Where there is no repository to ask, the `.gitignore` files still tell source from output. */
  readonly #ignoreFiles = new Map<string, Ignore.Ignore>();

  constructor(root: string, repository: Repository | undefined) {
    this.root = root;
    if (repository) this.#askGit(repository, root);
  }

  list(folder: string): Listing {
    let listing = this.#listings.get(folder);
    if (!listing) this.#listings.set(folder, (listing = this.#read(folder)));
    return listing;
  }

  /** Whether git ignores a path inside the project, or a folder above it. */
  ignores(path: string): boolean {
    let current = this.root;
    for (const name of path === current ? [] : relativePath(this.root, path).split("/")) {
      this.list(current);
      current = childPath(current, name);
      if (FOREIGN_FOLDERS.has(name) || this.#isIgnored(current, true)) return true;
    }
    return false;
  }

  /** Every file of the project, outside hidden folders. */
  *files(folder = this.root): Generator<string> {
    for (const { name, path, kind } of this.list(folder).entries) {
      // What a link leads to is either listed under its own name or no part of the project.
      if (path !== childPath(folder, name)) continue;
      if (kind === "file") yield path;
      else if (!name.startsWith(".") || this.shown.has(path)) yield* this.files(path);
    }
  }

  /** The outermost folders whose names start with a dot. */
  *dotFolders(folder = this.root): Generator<string> {
    for (const { name, path, kind } of this.list(folder).entries) {
      if (kind !== "folder" || path !== childPath(folder, name)) continue;
      if (name.startsWith(".")) yield path;
      else yield* this.dotFolders(path);
    }
  }

  #read(folder: string): Listing {
    let found: Dirent[];
    try {
      found = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      return { entries: [], failure: causeOf(error) };
    }
    const has = (name: string) => found.some((entry) => entry.name === name);
    if (has(".git") && !this.#tracked.includes(folder)) this.#askGit(new Repository(folder), folder);
    if (has(".gitignore") && !this.#tracked.some((top) => isInside(top, folder))) this.#readIgnoreFile(folder);

    const entries = found
      .filter(
        (dirent) =>
          !FOREIGN_FOLDERS.has(dirent.name) && !this.#isIgnored(childPath(folder, dirent.name), dirent.isDirectory()),
      )
      .map((dirent) => toEntry(folder, dirent))
      .filter((entry) => entry !== undefined);
    return { entries };
  }

  #isIgnored(path: string, isFolder: boolean): boolean {
    if (this.#ignored.has(path)) return true;
    let ignored = false;
    // A folder is read before those inside it, so the innermost file has the last word.
    for (const [folder, rules] of this.#ignoreFiles) {
      if (!isInside(folder, path)) continue;
      const verdict = rules.test(relativePath(folder, path) + (isFolder ? "/" : ""));
      if (verdict.ignored || verdict.unignored) ignored = verdict.ignored;
    }
    return ignored;
  }

  #askGit(repository: Repository, folder: string): void {
    const ignored = repository.ignoredIn(folder);
    if (!ignored) return;
    this.#tracked.push(folder);
    for (const path of ignored) this.#ignored.add(path);
  }

  #readIgnoreFile(folder: string): void {
    const ignore = createRequire(import.meta.url)("ignore") as typeof Ignore;
    try {
      const rules = readFileSync(childPath(folder, ".gitignore"), "utf8");
      this.#ignoreFiles.set(folder, ignore({ ignorecase: false, allowRelativePaths: true }).add(rules));
    } catch {
      // Git, too, goes on without a file that it cannot read.
    }
  }
}

function toEntry(folder: string, dirent: Dirent): Entry | undefined {
  const { name } = dirent;
  const isLink = dirent.isSymbolicLink();
  try {
    const path = isLink ? withForwardSlashes(realpathSync(childPath(folder, name))) : childPath(folder, name);
    const target = isLink ? statSync(path) : dirent;
    if (target.isDirectory()) return { name, path, kind: "folder" };
    return target.isFile() ? { name, path, kind: "file" } : undefined;
  } catch {
    // A link that leads nowhere holds no code.
    return undefined;
  }
}
