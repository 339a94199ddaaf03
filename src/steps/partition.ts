import { importsOf } from "../link/graph.ts";
import { namesDefinedIn, namesUsedIn } from "../link/relevance.ts";
import { Resolver } from "../link/resolve.ts";
import { append } from "../base/search.ts";
import type { ProjectInput, SourceFile } from "../base/types.ts";

/**
 * Splits a project into the sets of packages that have nothing to do with each other: none imports from another set,
 * or uses a tag or a global class of it. Each set is migrated alone, so only its trees are in memory.
 */
export function partition(input: ProjectInput): ProjectInput[] {
  if (input.manifests.length < 2) return [input];
  const resolver = new Resolver(input);
  const packages = new Map(input.files.map(({ path }) => [path, resolver.manifestOf(path).folder]));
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

  const files = input.files.map((file) => ({ imports: importsOf(file, resolver), ...file }));
  const definers = new Map<string, string[]>();
  for (const file of files) {
    for (const target of file.imports ?? []) merge(file.path, target);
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
