import { causeOf, UsageError } from "../base/errors.ts";
import { Repository } from "../files/git.ts";
import { isTooWide, projectRoot, realPath } from "../files/root.ts";
import { select } from "../files/select.ts";
import { ignoreMatcher, parseTarget } from "../files/targets.ts";
import { ProjectTree } from "../files/tree.ts";
import { ownCommand } from "../report/invocation.ts";
import { dotFoldersInUse } from "./dot-folders.ts";
import type { MigrateOptions } from "./options.ts";

export type Scope = Awaited<ReturnType<typeof findScope>>;

/** Turns the paths that a user gave into a project and the files selected in it. */
export async function findScope({ paths, ignore = [], cwd: folder = "." }: MigrateOptions) {
  const cwd = currentFolder(folder);
  const isNegated = (path: string) => /^![^(]/.test(path) && parseTarget(path, cwd).kind !== "file";
  const targets = paths.filter((path) => path && !isNegated(path)).map((path) => parseTarget(path, cwd));
  if (!targets.length)
    throw new UsageError(`Name at least one file, folder or glob. For the whole project: ${ownCommand(["."], cwd)}`);

  const root = projectRoot(targets, cwd);
  const repository = Repository.holding(root);
  const tree = new ProjectTree(root, repository);
  for (const folder of isTooWide(root) ? [] : dotFoldersInUse(tree)) tree.shown.add(folder);
  const negations = paths.filter(isNegated);
  const isIgnored = ignoreMatcher([...ignore, ...negations.map((path) => path.slice(1))], cwd, root);
  const selection = await select(targets, tree, isIgnored);

  if (selection.unmatched.length === targets.length) {
    const names = targets.map(({ pattern }) => pattern).join(" or ");
    const hint = targets.every(({ kind }) => kind === "missing")
      ? ""
      : " Installed packages, minified bundles and ignored files are left out.";
    throw new UsageError(`No file matches ${names}.${hint}`);
  }
  for (const { kind, path } of selection.unmatched) {
    if (kind === "missing") selection.leftOut.set(path, { status: "error", reason: "It does not exist." });
  }
  return { cwd, root, repository, tree, selection, isIgnored, negations };
}

function currentFolder(folder: string): string {
  try {
    return realPath(folder);
  } catch (error) {
    throw new UsageError(`The folder ${folder} cannot be read: ${causeOf(error)}.`);
  }
}
