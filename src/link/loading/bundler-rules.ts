// Resolves as Node and bundlers do, with webpack's resolver on a file system in memory.
import { createRequire } from "node:module";
import type * as Enhanced from "enhanced-resolve";
import type { Alias, Naming } from "../../base/loading.ts";
import { append } from "../../base/search.ts";
import { EXTENSIONS, folderOf, type FileIndex } from "./file-index.ts";
import type { Packages } from "./packages.ts";

/** The folder, which is on no disk, where each package of the project seems to be installed. */
const INSTALLED = "/.packages";
const IN_INSTALLED = /^\/\.packages\/((?:@[^/]+\/)?[^/]+)/;

const CONDITIONS = ["source", "development", "browser", "module", "import", "require", "node"];

const withSlashes = (path: unknown): string => String(path).replaceAll("\\", "/");

function aliasOptions(aliases: readonly Alias[]): Enhanced.ResolveOptions["alias"] {
  const targets = new Map<string, string[]>();
  for (const { name, target } of aliases) append(targets, name, target);
  return [...targets].map(([name, alias]) => ({
    name: name.replace(/\$$/, ""),
    alias,
    onlyModule: name.endsWith("$"),
  }));
}

export const mayMatch = ({ name }: Alias, specifier: string): boolean =>
  specifier.startsWith(name.replace(/\*.*|\$$/, ""));

export class BundlerRules {
  private readonly index: FileIndex;
  private readonly packages: Packages;
  /** By the innermost naming in force. */
  private readonly resolvers = new Map<string | undefined, Enhanced.Resolver>();
  private fileSystem: Enhanced.FileSystem | undefined;

  constructor(index: FileIndex, packages: Packages) {
    this.index = index;
    this.packages = packages;
  }

  /** `namings` are all those of the folder, in the order in which they speak. */
  resolve(folder: string, specifier: string, namings: readonly Naming[]): string | undefined {
    const key = namings.map((naming) => naming.folder).join("\n");
    const resolver = this.resolvers.get(key) ?? this.createResolver(namings);
    this.resolvers.set(key, resolver);
    try {
      return this.index.paths.get(this.realPath(resolver.resolveSync({}, folder, specifier)));
    } catch {
      return undefined;
    }
  }

  private createResolver(namings: readonly Naming[]): Enhanced.Resolver {
    // Most projects never need it, and it takes as long to load as a small one takes to migrate.
    const { ResolverFactory } = createRequire(import.meta.url)("enhanced-resolve") as typeof Enhanced;
    return ResolverFactory.createResolver({
      fileSystem: (this.fileSystem ??= this.createFileSystem()),
      useSyncFileSystemCalls: true,
      symlinks: false,
      pnpApi: null,
      alias: aliasOptions(namings.flatMap(({ aliases }) => aliases)),
      modules: [...namings.flatMap(({ bases }) => bases), INSTALLED],
      extensions: EXTENSIONS,
      extensionAlias: { ".js": [".js", ".ts", ".tsx"], ".mjs": [".mjs", ".mts"], ".cjs": [".cjs", ".cts"] },
      conditionNames: CONDITIONS,
      mainFields: ["source", "browser", "module", "main"],
    });
  }

  private realPath(path: unknown): string {
    return withSlashes(path).replace(
      IN_INSTALLED,
      (whole, name: string) => this.packages.own.get(name)?.folder ?? whole,
    );
  }

  private createFileSystem(): Enhanced.FileSystem {
    const { paths, manifests } = this.index;
    const texts = new Map(manifests.map(({ folder, json }) => [`${folder}/package.json`, JSON.stringify(json)]));
    const folders = new Set([INSTALLED]);
    for (const path of paths.values())
      for (let folder = folderOf(path); !folders.has(folder); folder = folderOf(folder)) folders.add(folder);
    const missing = Object.assign(new Error("No such file"), { code: "ENOENT" });
    const fileSystem = {
      statSync: (asked: unknown) => {
        const path = this.realPath(asked).replace(/(?<=.)\/$/, "");
        const isFile = paths.get(path) === path;
        if (!isFile && !folders.has(path)) throw missing;
        return { isFile: () => isFile, isDirectory: () => !isFile };
      },
      readFileSync: (asked: unknown) => {
        const text = texts.get(this.realPath(asked));
        if (text === undefined) throw missing;
        return Buffer.from(text);
      },
    };
    // With these options, the resolver calls nothing else.
    return fileSystem as unknown as Enhanced.FileSystem;
  }
}
