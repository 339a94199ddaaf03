import { readdirSync, realpathSync } from "node:fs";
import { posix } from "node:path";
import type { Naming } from "../base/loading.ts";
import { childPath, isInside, withForwardSlashes } from "../files/paths.ts";

interface Installed {
  name: string;
  /** Where it leads, if it is a symbolic link. */
  target?: string;
}

function packagesIn(folder: string, scope = ""): Installed[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = childPath(folder, entry.name);
      if (entry.name.startsWith("@") && scope === "") return packagesIn(path, `${entry.name}/`);
      return { name: scope + entry.name, ...(entry.isSymbolicLink() && { target: targetOf(path) }) };
    });
  } catch {
    return [];
  }
}

function targetOf(link: string): string | undefined {
  try {
    return withForwardSlashes(realpathSync(link));
  } catch {
    return undefined;
  }
}

/** The names of the packages installed for some folders. A link to a folder that is no package is an alias. */
export function readInstalled(root: string, folders: ReadonlySet<string>): { installed: string[]; namings: Naming[] } {
  const installed = new Set<string>();
  const namings = [...folders].map((folder) => {
    const all = ["node_modules", "bower_components"].flatMap((name) => packagesIn(posix.join(folder, name)));
    const aliases = all.flatMap(({ name, target }) => {
      const isOwn = target !== undefined && isInside(root, target) && !target.includes("/node_modules/", root.length);
      if (!isOwn) installed.add(name);
      return isOwn && !folders.has(target) ? { name, target } : [];
    });
    return { folder, aliases, bases: [] };
  });
  return { installed: [...installed], namings };
}
