import { basename, dirname } from "node:path";
import type { Options } from "globby";
import { childPath, isInside, resolvePath } from "./paths.ts";
import type { Entry, ProjectTree } from "./tree.ts";

/** An entry with the path by which it was reached in its real folder. That differs from `path` for a symbolic link. */
export interface Reached extends Entry {
  reached: string;
}

export interface Walk {
  /** Whether the glob may see an entry at all. */
  admits(entry: Reached): boolean;
  /** Called for a folder that the glob needs and that cannot be listed, or that lies outside the project. */
  onClosed(folder: Reached, failure: string | undefined): void;
}

const no = () => false;

/** All that globby asks of a `Dirent` or of `Stats`. Links are followed already. */
const describe = ({ name, kind }: Entry) => ({
  name,
  isFile: () => kind === "file",
  isDirectory: () => kind === "folder",
  isSymbolicLink: no,
  isBlockDevice: no,
  isCharacterDevice: no,
  isFIFO: no,
  isSocket: no,
});

/**
 * The files below a folder that match a glob, or all that are admitted. globby walks the project's tree in place of the disk, because git alone
 * knows what it ignores, and because globby follows a link out of the project, or round a loop.
 */
export async function globIn(
  tree: ProjectTree,
  base: string,
  glob: string | undefined,
  walk: Walk,
): Promise<Reached[]> {
  const listings = new Map<string, Map<string, Reached>>();
  const followed = new Set<string>();

  const entryAt = (route: string): Reached | undefined =>
    route === base
      ? { name: basename(base), path: base, reached: base, kind: "folder" }
      : isInside(base, route)
        ? listingOf(dirname(route)).get(basename(route))
        : undefined;

  function entriesIn(folder: Reached | undefined): Reached[] {
    if (folder?.kind !== "folder") return [];
    // Following each linked folder once is what ends a loop.
    if (folder.path !== folder.reached && followed.has(folder.path)) return [];
    const isOurs = isInside(tree.root, folder.path);
    if (isOurs && folder.path !== folder.reached) followed.add(folder.path);
    const { entries = [], failure } = isOurs ? tree.list(folder.path) : {};
    if (!isOurs || failure) walk.onClosed(folder, failure);
    return entries.map((entry) => ({ ...entry, reached: childPath(folder.path, entry.name) })).filter(walk.admits);
  }

  function listingOf(route: string): Map<string, Reached> {
    let listing = listings.get(route);
    if (!listing) listings.set(route, (listing = new Map(entriesIn(entryAt(route)).map((one) => [one.name, one]))));
    return listing;
  }

  // No glob matches every name: `**` stops at a line break.
  const everything = (route: string): Reached[] =>
    [...listingOf(route).values()].flatMap((one) =>
      one.kind === "file" ? one : everything(childPath(route, one.name)),
    );
  if (glob === undefined) return everything(base);

  const statSync = (path: unknown) => {
    const entry = entryAt(resolvePath(String(path)));
    if (!entry) throw Object.assign(new Error(`${String(path)} is not in the project`), { code: "ENOENT" });
    return describe(entry);
  };
  const readdirSync = (path: string) => [...listingOf(resolvePath(path)).values()].map(describe);
  const fs = { statSync, lstatSync: statSync, readdirSync } as unknown as Options["fs"];
  const { globbySync } = await import("globby");
  // globby would take the "!" of `!(a|b)` for an exclusion.
  const routes = globbySync(glob.replace(/^!/, "./!"), { cwd: base, fs, expandDirectories: false });
  return routes.flatMap((route) => entryAt(resolvePath(base, route)) ?? []);
}
