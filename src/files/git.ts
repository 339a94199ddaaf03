import { spawnSync } from "node:child_process";
import { basename } from "node:path";
import { causeOf, UsageError } from "../base/errors.ts";
import { ancestors, childPath, isRepositoryTop, resolvePath } from "./paths.ts";

const EXEMPT = new Set([
  "package.json",
  "package-lock.json",
  "npm-shrinkwrap.json",
  "yarn.lock",
  "pnpm-lock.yaml",
  "bun.lock",
  "bun.lockb",
  "node_modules",
]);

/** A git hook sets these, relative to a folder other than the one that we ask about. */
const HOOK_VARIABLES = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

export class Repository {
  /** Absolute. */
  readonly top: string;

  constructor(top: string) {
    this.top = top;
  }

  /** The repository that tracks a folder: none if there is none above it, or if that one ignores it. */
  static holding(folder: string): Repository | undefined {
    const top = ancestors(folder).find(isRepositoryTop);
    if (top === undefined) return undefined;
    const repository = new Repository(top);
    return top !== folder && repository.ignoredAmong([folder]).length ? undefined : repository;
  }

  /** The ignored files and the topmost ignored folders inside a folder. Nothing, if git cannot tell. */
  ignoredIn(folder: string): string[] | undefined {
    const { output } = git(folder, ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]);
    return output?.map((entry) => resolvePath(folder, entry));
  }

  ignoredAmong(paths: readonly string[]): string[] {
    return git(this.top, ["check-ignore", "-z", "--stdin"], paths.join("\0")).output ?? [];
  }

  /** Git's own folder, where a file of ours is in nobody's way. */
  privateFolder(): string | undefined {
    const folder = git(this.top, ["rev-parse", "--absolute-git-dir"]).output?.[0];
    return folder && resolvePath(folder.replace(/\n$/, ""));
  }

  /** The files with uncommitted changes, apart from those that an install touches. */
  uncommitted(): string[] {
    const { output, failure } = git(this.top, [
      "status",
      "--porcelain",
      "-z",
      "--no-renames",
      "-unormal",
      "--ignore-submodules=none",
    ]);
    if (!output) {
      throw new UsageError(
        `git cannot tell whether there are uncommitted changes: ${failure}\nPass --force to apply anyway.`,
      );
    }
    return output.flatMap((entry) => {
      const path = childPath(this.top, entry.slice(3));
      const isSubmodule = entry.startsWith(" M") && isRepositoryTop(path);
      const inside = isSubmodule ? new Repository(path).uncommitted() : [];
      return inside.length > 0 ? inside : EXEMPT.has(basename(path)) ? [] : path;
    });
  }

  /** Those of some files that are edited, although `skip-worktree` or `assume-unchanged` keeps git from looking. */
  editedUnwatched(paths: readonly string[]): string[] {
    const wanted = new Set(paths);
    return (git(this.top, ["ls-files", "-z", "-v", "--stage"]).output ?? []).flatMap((entry) => {
      const [, stored, name] = /^[Sa-z] \d+ (\w+) \d\t(.*)/s.exec(entry) ?? [];
      if (name === undefined || !wanted.has(childPath(this.top, name))) return [];
      // Git hashes it as it would store it, with line ends converted.
      const actual = git(this.top, ["hash-object", "--", name]).output?.[0]?.trim();
      return actual === stored ? [] : childPath(this.top, name);
    });
  }
}

function git(cwd: string, args: string[], input?: string): { output?: string[]; failure?: string } {
  const env = { ...process.env, ...HOOK_VARIABLES, GIT_OPTIONAL_LOCKS: "0" };
  const { status, stdout, stderr, error } = spawnSync("git", args, { cwd, env, input, maxBuffer: Infinity });
  if (status === 0) return { output: stdout.toString().split("\0").filter(Boolean) };
  return { failure: error ? `it cannot be run (${causeOf(error)}).` : stderr.toString().trim() };
}
