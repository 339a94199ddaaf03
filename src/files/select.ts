import type { Position } from "../base/types.ts";
import { isSourceFile } from "../base/file-kinds.ts";
import { hasMinifiedName } from "./bundles.ts";
import { isInside, relativePath } from "./paths.ts";
import { realPath } from "./root.ts";
import type { Target } from "./targets.ts";
import { FOREIGN_FOLDERS, type ProjectTree } from "./tree.ts";
import { globIn, type Reached } from "./walk.ts";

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

export async function select(
  targets: readonly Target[],
  tree: ProjectTree,
  isIgnored: (path: string) => boolean,
): Promise<Selection> {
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

  async function addMatches(base: string, glob: string | undefined): Promise<boolean> {
    const real = realPath(base);
    if (!isInside(tree.root, real)) {
      selection.leftOut.set(base, OUTSIDE);
      return true;
    }
    if (tree.ignores(real)) return false;

    const spellsDot = glob !== undefined && /(?:^|[/{,(|[])\./.test(glob);
    const admits = ({ name, path, reached, kind }: Reached) =>
      (spellsDot || !name.startsWith(".") || (glob === undefined && tree.shown.has(path))) &&
      (kind === "folder" || (isSourceFile(path) && !hasMinifiedName(path))) &&
      !isIgnored(reached) &&
      (path === reached || !isInside(tree.root, path) || !(isIgnored(path) || tree.ignores(path)));
    let matched = false;
    const onClosed = ({ path, reached }: Reached, failure: string | undefined) => {
      if (failure) selection.leftOut.set(path, { status: "error", reason: `It cannot be listed: ${failure}.` });
      else selection.leftOut.set(reached, OUTSIDE);
      matched ||= failure !== undefined;
    };

    for (const { path, reached } of await globIn(tree, real, glob, { admits, onClosed })) {
      if (!isInside(tree.root, path)) selection.leftOut.set(reached, OUTSIDE);
      else {
        if (!selection.files.has(path)) selection.files.set(path, "found");
        matched = true;
      }
    }
    return matched;
  }

  for (const target of targets) {
    const { kind, path } = target;
    const glob = kind === "glob" ? target.glob : undefined;
    const matched = kind !== "missing" && (kind === "file" ? addFile(path) : await addMatches(path, glob));
    if (!matched) selection.unmatched.push(target);
  }
  return selection;
}

function isForeign(path: string): boolean {
  return path.split("/").some((name) => FOREIGN_FOLDERS.has(name));
}
