import type { EngineOptions, Notice, ProjectInput, SourceFile, TargetVersion } from "../engine/types.ts";
import { ProjectFile } from "../facts/file.ts";
import type { Script } from "../facts/script.ts";
import { kindOfFile } from "../regions/extensions.ts";
import { findRegions } from "../regions/find.ts";
import { ImportGraph } from "./graph.ts";
import { memoize } from "./memoize.ts";
import { Resolver } from "./resolve.ts";

const MENTIONS_CAN =
  /["'`/]can(?:["'`/@]|-[a-z]|\.[a-z])|\bcan\s*(?:\.\s*[\w$]|\[)|\(\s*can\s*[,)]|\.can\b|(?:core|ecosystem|everything)(?:\.min)?\.mjs|stache|viewModel|[rR]estModel|<can-/;
const DEFINED_TAG = /\b(?:tag["']?\s*:|customElements\s*\.\s*define\s*\()\s*["'`](\w+-[\w-]+)/g;
const EXTENDED_GLOBAL =
  /([A-Z][\w$]*)\s*=\s*[\w$.]+\.extend\s*\(|\.extend\s*\(\s*["'](?:\w+\.)*([A-Z]\w*)["']|\bclass\s+([A-Z][\w$]*)\s+extends\b/g;
const IS_MODULE = /^\s*(?:import|export)\b|\brequire\s*\(/m;

/** A file this long that never mentions CanJS is taken for a library, and parsed only if we must look into it. */
const LIBRARY_SIZE = 100_000;

/** The names through which a file can reach CanJS code without importing it: tags, and the classes of classic scripts. */
function sharedNames(files: readonly SourceFile[]): Set<string> {
  const matches = files.flatMap(({ text }) => [
    ...text.matchAll(DEFINED_TAG),
    ...(IS_MODULE.test(text) ? [] : text.matchAll(EXTENDED_GLOBAL)),
  ]);
  return new Set(matches.map((match) => match[1] ?? match[2] ?? match[3] ?? ""));
}

/** The files that mention CanJS or something made with it, and those that import them. */
function relevantPaths(files: readonly SourceFile[], graph: ImportGraph): Set<string> {
  const seeds = new Set(
    files.filter(({ path, text }) => /^(stache|component)$/.test(kindOfFile(path) ?? "") || MENTIONS_CAN.test(text)),
  );
  const relevant = graph.withDependents([...seeds].map(({ path }) => path));
  const names = sharedNames(files.filter(({ path }) => relevant.has(path)));
  if (names.size === 0) return relevant;
  const usesName = ({ text }: SourceFile): boolean =>
    text.match(/[\w$]+(?:-\w+)*/g)?.some((word) => names.has(word)) ?? false;
  const users = files.filter((file) => !relevant.has(file.path) && usesName(file)).map(({ path }) => path);
  return graph.withDependents([...relevant, ...users]);
}

/** The whole project during one step, selected or not. */
export class Project {
  readonly root: string;
  readonly version: TargetVersion;
  readonly options: EngineOptions;
  readonly graph: ImportGraph;
  /** The files that can reach CanJS, in the order given. */
  readonly files: ProjectFile[] = [];
  readonly notices = new Set<Notice>();
  /** The paths to select together next time. */
  readonly pending = new Set<string>();
  readonly classCounts = { converted: 0, kept: 0 };
  /** The name of the transform that is running. */
  transform = "";
  private readonly resolver: Resolver;
  private readonly sources: Map<string, SourceFile>;
  private readonly opened = new Map<string, ProjectFile>();

  private constructor(input: ProjectInput, version: TargetVersion, options: EngineOptions) {
    this.root = input.root;
    this.version = version;
    this.options = options;
    this.resolver = new Resolver(input);
    this.graph = new ImportGraph(input.files, this.resolver);
    this.sources = new Map(input.files.map((file) => [file.path, file]));
  }

  static async open(input: ProjectInput, version: TargetVersion, options: EngineOptions): Promise<Project> {
    const project = new Project(input, version, options);
    const relevant = relevantPaths(input.files, project.graph);
    // What these files import may hold their mixins, and the functions that they hand observables to.
    const imported = project.graph.withDependencies(relevant);
    for (const source of input.files) {
      if (!relevant.has(source.path) && !(imported.has(source.path) && source.text.length < LIBRARY_SIZE)) continue;
      const file = new ProjectFile(project, source, await findRegions(source.path, source.text));
      project.opened.set(file.path, file);
      project.files.push(file);
    }
    return project;
  }

  get scripts(): Script[] {
    return allScripts(this);
  }

  /** Whether a transform is part of this run. */
  runs(transform: string): boolean {
    return this.options.transforms.has(transform);
  }

  fileAt(path: string): ProjectFile | undefined {
    const source = this.sources.get(path);
    const syntax = kindOfFile(path);
    if (source && !this.opened.has(path) && (syntax === "js" || syntax === "ts" || syntax === "tsx")) {
      const regions = [{ kind: "script", syntax, start: 0, end: source.text.length } as const];
      // No transform visits it, so nothing may count on editing it.
      this.opened.set(
        path,
        new ProjectFile(this, { ...source, selected: false }, { regions, pageTags: [], pageScripts: [] }),
      );
    }
    return this.opened.get(path);
  }

  /** The project file that a specifier names; undefined for a package. */
  resolve(from: ProjectFile, specifier: string): ProjectFile | undefined {
    const path = this.resolver.resolve(from.path, specifier);
    return path === undefined ? undefined : this.fileAt(path);
  }

  /** Whether a file is another, or loads it, directly or not. */
  loads(file: ProjectFile, other: ProjectFile): boolean {
    return file === other || this.graph.dependentsOf(other.path).has(file.path);
  }

  /** Whether values can pass between two files: imports join them, or both are classic scripts. */
  areRelated(file: ProjectFile, other: ProjectFile): boolean {
    const isClassic = (one: ProjectFile): boolean => one.scripts.some((script) => script.module.format === "global");
    if (this.graph.groupOf(file.path).has(other.path)) return true;
    return isClassic(file) && isClassic(other) && !(file.isPage && other.isPage);
  }
}

const allScripts = memoize((project: Project) => project.files.flatMap((file) => file.scripts));
