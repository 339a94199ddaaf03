import type { Position } from "../base/types.ts";
import { isSourceFile } from "../base/file-kinds.ts";
import { hasMinifiedName } from "./bundles.ts";
import { childPath, isInside, relativePath } from "./paths.ts";
import { realPath } from "./root.ts";
import { globMatcher, type Target } from "./targets.ts";
import { FOREIGN_FOLDERS, type ProjectTree } from "./tree.ts";

/** A path that an argument reaches, but that is not migrated. */
export interface LeftOut {
  status: "skipped" | "error";
  reason: string;
  position?: Position;
}

export interface Selection {
  /** By real path: whether the user named the file itself, or a glob or folder found it. */
  files: Map<string, "named" | "found">;
  leftOut: Map<string, LeftOut>;
  /** The arguments that reach nothing. */
  unmatched: Target[];
}

const OUTSIDE: LeftOut = { status: "skipped", reason: "It is a symbolic link that leads out of the project." };

export function select(targets: readonly Target[], tree: ProjectTree, isIgnored: (path: string) => boolean): Selection {
  const selection: Selection = { files: new Map(), leftOut: new Map(), unmatched: [] };

  function addFile(path: string): boolean {
    const real = realPath(path);
    const skip = (reason: string) => selection.leftOut.set(real, { status: "skipped", reason });
    // A shell expands `**/*.js` before we see it, so even a named file may have been reached by accident.
    if (!isInside(tree.root, real)) selection.leftOut.set(path, OUTSIDE);
    else if (isIgnored(path) || isIgnored(real)) skip("It matches an ignore pattern.");
    else if (!isSourceFile(real)) skip("It is not a script, template, page or Markdown file.");
    else if (isForeign(relativePath(tree.root, real))) skip("It belongs to an installed package.");
    else selection.files.set(real, "named");
    return true;
  }

  function addMatches(base: string, glob: string | undefined): boolean {
    const matches = glob === undefined ? (path: string) => !/(?:^|\/)\./.test(path) : globMatcher(glob);
    const depth = glob === undefined || glob.includes("**") ? Infinity : glob.split("/").length;
    const entersHidden = glob !== undefined && /(?:^|[/{,(|])\.[^/]*\//.test(glob);
    let matched = false;

    const leaveOut = (path: string, why: LeftOut) => {
      selection.leftOut.set(path, why);
      matched = true;
    };
    const visited = new Set<string>();
    /** `route` is the way from the base, as the glob sees it. */
    const visit = (folder: string, route: string[]) => {
      const { entries, failure } = tree.list(folder);
      if (failure) leaveOut(folder, { status: "error", reason: `It cannot be listed: ${failure}.` });
      for (const { name, path, kind } of entries) {
        const reached = childPath(folder, name);
        const wanted =
          kind === "file"
            ? isSourceFile(path) && !hasMinifiedName(path) && matches([...route, name].join("/"))
            : route.length + 1 < depth && (entersHidden || !name.startsWith("."));
        if (!wanted || isIgnored(reached)) continue;
        const isLink = path !== reached;
        if (!isInside(tree.root, path)) selection.leftOut.set(reached, OUTSIDE);
        else if (isLink && (isIgnored(path) || tree.ignores(path) || visited.has(path))) continue;
        else if (kind === "folder") {
          // Following each linked folder once is what ends a loop.
          if (isLink) visited.add(path);
          visit(path, [...route, name]);
        } else {
          if (!selection.files.has(path)) selection.files.set(path, "found");
          matched = true;
        }
      }
    };

    const real = realPath(base);
    if (!isInside(tree.root, real)) leaveOut(base, OUTSIDE);
    else if (!tree.ignores(real)) visit(real, []);
    return matched;
  }

  for (const target of targets) {
    const { kind, path } = target;
    const glob = kind === "glob" ? target.glob : undefined;
    const matched = kind !== "missing" && (kind === "file" ? addFile(path) : addMatches(path, glob));
    if (!matched) selection.unmatched.push(target);
  }
  return selection;
}

function isForeign(path: string): boolean {
  return path.split("/").some((name) => FOREIGN_FOLDERS.has(name));
}
