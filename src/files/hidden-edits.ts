import { dirname } from "node:path";
import { append } from "../base/search.ts";
import { Repository } from "./git.ts";
import { ancestors, isRepositoryTop } from "./paths.ts";

/** Those of some tracked files whose edits `git status` at the top does not show, each asked of its own repository. */
export function hiddenEditsAmong(paths: readonly string[], top: string): string[] {
  const tops = new Map<string, string>();
  const byRepository = new Map<string, string[]>();
  for (const path of paths) {
    const folder = dirname(path);
    if (!tops.has(folder)) tops.set(folder, ancestors(folder).find(isRepositoryTop) ?? top);
    append(byRepository, tops.get(folder) ?? top, path);
  }
  return [...byRepository].flatMap(([folder, own]) => {
    const repository = new Repository(folder);
    const edited = new Set([...repository.editedUnwatched(own), ...(folder === top ? [] : repository.uncommitted())]);
    return own.filter((path) => edited.has(path));
  });
}
