import { folderOf } from "../link/loading/file-index.ts";
import { Leads } from "../link/loading/leads.ts";
import { findLoads } from "../link/loading/loads.ts";
import { Resolver } from "../link/loading/resolve.ts";
import { namesDefinedIn, namesUsedIn } from "../link/names.ts";
import { isPattern } from "../base/loading.ts";
import { append } from "../base/search.ts";
import type { ProjectInput, SourceFile } from "../base/types.ts";

/**
 * Splits a project into the sets of packages that have nothing to do with each other: none may load from another set,
 * or uses a tag or a global class of it. Each set is migrated alone, so only its trees are in memory.
 */
export function partition(input: ProjectInput): ProjectInput[] {
  if (input.manifests.length < 2) return [input];
  const resolver = new Resolver(input);
  const packages = new Map(input.files.map(({ path }) => [path, resolver.index.manifestAt(folderOf(path)).folder]));
  const leaders = new Map<string, string>();
  const leaderOf = (path: string): string => {
    let folder = packages.get(path) as string;
    for (let next = leaders.get(folder); next !== undefined; next = leaders.get(folder)) folder = next;
    return folder;
  };
  const merge = (path: string, other: string): void => {
    const [first, second] = [leaderOf(path), leaderOf(other)];
    if (first !== second) leaders.set(first, second);
  };

  const files = input.files.map((file) => ({ ...file, loads: findLoads(file) }));
  const leads = new Leads(files, resolver);
  const definers = new Map<string, string[]>();
  for (const file of files) {
    for (const load of file.loads) {
      const { kind, paths } = leads.of(file.path, load);
      // An alias that says nothing of its target can stand for any package.
      if (kind === "anywhere" && load.kind === "import" && !isPattern(load.specifier)) return [{ ...input, files }];
      for (const target of paths) merge(file.path, target);
    }
    for (const name of namesDefinedIn(file)) append(definers, name, file.path);
  }
  for (const file of files) {
    for (const name of namesUsedIn(file, definers))
      for (const definer of definers.get(name) ?? []) merge(file.path, definer);
  }

  const parts = new Map<string, SourceFile[]>();
  for (const file of files) append(parts, leaderOf(file.path), file);
  return [...parts.values()].map((files) => ({ ...input, files }));
}
