import type { SourceFile } from "../base/types.ts";
import { kindOfFile } from "../base/file-kinds.ts";
import { isGenerated } from "../base/generated.ts";
import { append } from "../base/search.ts";
import type { Resolver } from "./resolve.ts";

const SPECIFIER = /\b(?:from|import|require|src|main)\s*[(=]?\s*["'`]([^"'`\n]+)/g;
const HAS_WRAPPER = /(?:define|steal|requirejs)\s*\(|require\s*\(\s*\[/;
const DEPENDENCY_LIST =
  /\b(?:define|steal|require|requirejs)\s*\((?:\s*["'][^"'\n]*["']\s*,)?[\s[]*((?:["'][^"'\n]*["'][\s,]*|\/\/.*\s*)+)/g;

/** What a file may load, found without parsing it. A comment can add a specifier, which does no harm. */
export function specifiersIn(text: string): string[] {
  const specifiers: string[] = [];
  for (let match = SPECIFIER.exec(text); match; match = SPECIFIER.exec(text)) specifiers.push(match[1] as string);
  for (const [, list = ""] of HAS_WRAPPER.test(text) ? text.matchAll(DEPENDENCY_LIST) : []) {
    for (const match of list.matchAll(/["']([^"'\n]+)["']/g)) specifiers.push(match[1] as string);
  }
  return specifiers;
}

/** The other files of the project that one may load. */
export function importsOf({ path, text }: SourceFile, resolver: Resolver): string[] {
  const isPage = kindOfFile(path) === "html";
  const targets = new Set<string>();
  for (const specifier of specifiersIn(text)) {
    const target = resolver.resolve(path, specifier) ?? (isPage ? resolver.resolve(path, `./${specifier}`) : undefined);
    if (target !== undefined && target !== path) targets.add(target);
  }
  return [...targets];
}

function reach(start: Iterable<string>, ...edges: ReadonlyMap<string, readonly string[]>[]): Set<string> {
  const reached = new Set(start);
  for (const path of reached) for (const map of edges) map.get(path)?.forEach((next) => reached.add(next));
  return reached;
}

/** Which files load which, by path. */
export class ImportGraph {
  private readonly imports = new Map<string, readonly string[]>();
  private readonly importers = new Map<string, string[]>();
  private readonly groups = new Map<string, Set<string>>();
  private readonly dependents = new Map<string, Set<string>>();

  constructor(files: readonly SourceFile[], resolver: Resolver) {
    // Every script may load the compatibility module, which makes none of them related.
    const generated = new Set(files.filter(({ text }) => isGenerated(text)).map(({ path }) => path));
    for (const file of files) {
      const all = file.imports ?? importsOf(file, resolver);
      const imports = generated.size > 0 ? all.filter((path) => !generated.has(path)) : all;
      this.imports.set(file.path, imports);
      for (const target of imports) append(this.importers, target, file.path);
    }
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
