import { isScriptKind, isSourceFile, kindOfFile } from "../base/file-kinds.ts";
import { isGenerated } from "../base/generated.ts";
import type { Load } from "../base/loading.ts";
import type { Manifest, ProjectInput, SourceFile, TargetVersion } from "../base/types.ts";
import type { ParsedFile } from "../parsed/file.ts";
import { findRegions } from "../regions/find.ts";
import { wholeScript, type Regions } from "../regions/region.ts";
import { ImportGraph } from "./graph.ts";
import { folderOf } from "./loading/file-index.ts";
import { Leads } from "./loading/leads.ts";
import { linkFiles } from "./loading/links.ts";
import { findLoads, parsedLoads, textLoads } from "./loading/loads.ts";
import { Resolver } from "./loading/resolve.ts";
import { mentionsCan, relevantFiles } from "./relevance.ts";

const projects = new WeakMap<ParsedFile, LinkedProject>();

/** The project that opened a file. */
export const projectOf = (file: ParsedFile): LinkedProject => projects.get(file) as LinkedProject;

/** The files of the whole project during one step, selected or not, and how they load each other. */
export abstract class LinkedProject<File extends ParsedFile = ParsedFile> {
  readonly root: string;
  readonly version: TargetVersion;
  /** It is filled when the files are opened. */
  graph = new ImportGraph(new Map());
  readonly leads: Leads;
  /** The files that can reach CanJS, in the order given. */
  readonly files: File[] = [];
  /** The scripts of those files. */
  readonly scripts: File["scripts"][number][] = [];
  /** Every file by its path, parsed or not. */
  readonly sources: ReadonlyMap<string, SourceFile>;
  private readonly resolver: Resolver;
  private readonly opened = new Map<string, File>();
  private readonly knownLoads = new Map<ParsedFile, Load[]>();

  protected constructor(input: ProjectInput, version: TargetVersion) {
    this.root = input.root;
    this.version = version;
    this.resolver = new Resolver(input);
    this.leads = new Leads(input.files, this.resolver);
    this.sources = new Map(input.files.map((file) => [file.path, file]));
  }

  protected abstract parse(source: SourceFile, regions: Regions): File;

  protected async openRelevantFiles(): Promise<void> {
    // Every script may load the compatibility module, which makes none of them related.
    const written = [...this.sources.values()].filter(({ text }) => !isGenerated(text));
    const own = written.filter(({ path }) => isSourceFile(path));
    const open = async (source: SourceFile): Promise<File> =>
      this.opened.get(source.path) ?? this.openFile(source, await findRegions(source.path, source.text));
    const certain = own.filter(mentionsCan);
    if (certain.length === 0) return;
    for (const source of certain) await open(source);
    const loadsIn = (source: SourceFile): readonly Load[] => {
      const file = this.opened.get(source.path);
      return file ? [...this.loadsOf(file), ...textLoads(file.unreadText)] : (source.loads ?? findLoads(source));
    };
    const links = linkFiles(new Map(written.map((source) => [source.path, loadsIn(source)])), this.leads);
    this.graph = links.graph;
    for (const source of relevantFiles(
      own,
      certain.map(({ path }) => path),
      links,
      this.leads,
    )) {
      const file = await open(source);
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
    if (source && !this.opened.has(path) && isScriptKind(syntax)) {
      // No transform visits it, so nothing may count on editing it.
      this.openFile({ ...source, selected: false }, wholeScript(syntax, source.text));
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
    return this.resolver.index.manifestAt(folderOf(path));
  }

  isThirdParty(packageName: string): boolean {
    return this.resolver.packages.isThirdParty(packageName);
  }

  /** Each place where the parsed parts of a file name a module. */
  loadsOf(file: ParsedFile): readonly Load[] {
    if (!this.knownLoads.has(file)) this.knownLoads.set(file, parsedLoads(file));
    return this.knownLoads.get(file) as Load[];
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
