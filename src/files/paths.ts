import { existsSync } from "node:fs";
import path from "node:path";

export function withForwardSlashes(native: string): string {
  return path.sep === "/" ? native : native.replaceAll(path.sep, "/");
}

export function resolvePath(...parts: string[]): string {
  return withForwardSlashes(path.resolve(...parts));
}

export function relativePath(folder: string, file: string): string {
  if (file.startsWith(`${folder}/`)) return file.slice(folder.length + 1);
  return withForwardSlashes(path.relative(folder, file)) || ".";
}

export function childPath(folder: string, name: string): string {
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

export function isInside(folder: string, file: string): boolean {
  return (
    file.startsWith(folder) && (file.length === folder.length || file[folder.length] === "/" || folder.endsWith("/"))
  );
}

/** The folder itself, then each one above it. */
export function ancestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

/** The folder and those above it, no further than the top of its git repository. */
export function ancestorsInRepository(folder: string): string[] {
  const all = ancestors(folder);
  const top = all.findIndex(isRepositoryTop);
  return top < 0 ? all : all.slice(0, top + 1);
}

export function isRepositoryTop(folder: string): boolean {
  return existsSync(childPath(folder, ".git"));
}

/** The way from the top of a folder's git repository down to it, ending in a slash; empty at the top. */
export function repositoryPrefix(folder: string): string {
  const top = ancestors(folder).find(isRepositoryTop) ?? folder;
  return top === folder ? "" : `${relativePath(top, folder)}/`;
}

export function commonFolder([first = "/", ...others]: readonly string[]): string {
  return ancestors(first).find((folder) => others.every((other) => isInside(folder, other))) ?? first;
}

const MOST_LISTED = 10;

/** The first few paths and the count of the rest, for a message. */
export function somePaths(paths: readonly string[], cwd: string): string {
  const listed = paths.slice(0, MOST_LISTED).map((path) => relativePath(cwd, path));
  return listed.join(", ") + (paths.length > MOST_LISTED ? ` and ${paths.length - MOST_LISTED} more` : "");
}

/** Orders paths the same way in every locale. */
export function byPath(a: { path: string }, b: { path: string }): number {
  return a.path < b.path ? -1 : a.path > b.path ? 1 : 0;
}
