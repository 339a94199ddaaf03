import { append } from "../base/search.ts";

function reach(start: Iterable<string>, ...edges: ReadonlyMap<string, readonly string[]>[]): Set<string> {
  const reached = new Set(start);
  for (const path of reached) for (const map of edges) map.get(path)?.forEach((next) => reached.add(next));
  return reached;
}

/** Which files load which, or are likely to, by path. */
export class ImportGraph {
  private readonly imports: ReadonlyMap<string, readonly string[]>;
  private readonly importers = new Map<string, string[]>();
  private readonly groups = new Map<string, Set<string>>();
  private readonly dependents = new Map<string, Set<string>>();

  constructor(imports: ReadonlyMap<string, readonly string[]>) {
    this.imports = imports;
    for (const [path, targets] of imports) for (const target of targets) append(this.importers, target, path);
  }

  importersOf(path: string): readonly string[] {
    return this.importers.get(path) ?? [];
  }

  /** The files, and every file that loads one of them, directly or not. */
  withDependents(paths: Iterable<string>): Set<string> {
    return reach(paths, this.importers);
  }

  /** The files, and every file that one of them loads, directly or not. */
  withDependencies(paths: Iterable<string>): Set<string> {
    return reach(paths, this.imports);
  }

  dependentsOf(path: string): ReadonlySet<string> {
    if (!this.dependents.has(path)) this.dependents.set(path, this.withDependents([path]));
    return this.dependents.get(path) as Set<string>;
  }

  /** The files that are joined to one by imports in either direction. The same set stands for all of them. */
  groupOf(path: string): ReadonlySet<string> {
    if (!this.groups.has(path)) {
      const group = reach([path], this.imports, this.importers);
      for (const member of group) this.groups.set(member, group);
    }
    return this.groups.get(path) as Set<string>;
  }
}
