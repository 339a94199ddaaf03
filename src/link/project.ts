import { kindOfFile } from "../base/file-kinds.ts";
import { isGenerated } from "../base/generated.ts";
import type { Manifest, ProjectInput, SourceFile, TargetVersion } from "../base/types.ts";
import type { ParsedFile } from "../parsed/file.ts";
import { findRegions } from "../regions/find.ts";
import type { Regions } from "../regions/region.ts";
import { ImportGraph } from "./graph.ts";
import { relevantFiles } from "./relevance.ts";
import { Resolver } from "./resolve.ts";

const projects = new WeakMap<ParsedFile, LinkedProject>();

/** The project that opened a file. */
export const projectOf = (file: ParsedFile): LinkedProject => projects.get(file) as LinkedProject;

/** The files of the whole project during one step, selected or not, and how they load each other. */
export abstract class LinkedProject<File extends ParsedFile = ParsedFile> {
  readonly root: string;
  readonly version: TargetVersion;
  readonly graph: ImportGraph;
  /** The files that can reach CanJS, in the order given. */
  readonly files: File[] = [];
  /** The scripts of those files. */
  readonly scripts: File["scripts"][number][] = [];
  /** Every file by its path, parsed or not. */
  readonly sources: ReadonlyMap<string, SourceFile>;
  private readonly resolver: Resolver;
  private readonly opened = new Map<string, File>();

  protected constructor(input: ProjectInput, version: TargetVersion) {
    this.root = input.root;
    this.version = version;
    this.resolver = new Resolver(input);
    this.graph = new ImportGraph(input.files, this.resolver);
    this.sources = new Map(input.files.map((file) => [file.path, file]));
  }

  protected abstract parse(source: SourceFile, regions: Regions): File;

  protected async openRelevantFiles(): Promise<void> {
    const written = [...this.sources.values()].filter(({ text }) => !isGenerated(text));
    for (const source of relevantFiles(written, this.graph)) {
      const file = this.openFile(source, await findRegions(source.path, source.text));
      this.files.push(file);
      this.scripts.push(...file.scripts);
    }
  }

  private openFile(source: SourceFile, regions: Regions): File {
    const file = this.parse(source, regions);
    this.opened.set(file.path, file);
    projects.set(file, this);
    return file;
  }

  fileAt(path: string): File | undefined {
    const source = this.sources.get(path);
    const syntax = kindOfFile(path);
    if (source && !this.opened.has(path) && (syntax === "js" || syntax === "ts" || syntax === "tsx")) {
      const regions = [{ kind: "script", syntax, start: 0, end: source.text.length } as const];
      // No transform visits it, so nothing may count on editing it.
      this.openFile({ ...source, selected: false }, { regions, pageTags: [], pageScripts: [] });
    }
    return this.opened.get(path);
  }

  /** The project file that a specifier names; undefined for a package. */
  resolve(from: Pick<ParsedFile, "path">, specifier: string): File | undefined {
    const path = this.resolver.resolve(from.path, specifier);
    return path === undefined ? undefined : this.fileAt(path);
  }

  /** The nearest `package.json` above a file; an empty one at the root if there is none. */
  manifestOf(path: string): Manifest {
    return this.resolver.manifestOf(path);
  }

  /** Whether a file is another, or loads it, directly or not. */
  loads(file: ParsedFile, other: ParsedFile): boolean {
    return file === other || this.graph.dependentsOf(other.path).has(file.path);
  }

  /** Whether values can pass between two files: imports join them, or both are classic scripts. */
  areRelated(file: ParsedFile, other: ParsedFile): boolean {
    const isClassic = (one: ParsedFile): boolean => one.scripts.some((script) => script.module.format === "global");
    if (this.graph.groupOf(file.path).has(other.path)) return true;
    return isClassic(file) && isClassic(other) && !(file.isPage && other.isPage);
  }
}
