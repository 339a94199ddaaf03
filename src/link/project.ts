import type { EngineOptions, Notice, ProjectInput, SourceFile, TargetVersion } from "../engine/types.ts";
import { ProjectFile } from "../facts/file.ts";
import type { Script } from "../facts/script.ts";
import { kindOfFile } from "../regions/extensions.ts";
import { findRegions } from "../regions/find.ts";
import { ImportGraph } from "./graph.ts";
import { memoize } from "./memoize.ts";
import { relevantFiles } from "./relevance.ts";
import { Resolver } from "./resolve.ts";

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
    for (const source of relevantFiles(input.files, project.graph)) {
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
