import { posix } from "node:path";
import type { Manifest, ProjectInput } from "../base/types.ts";
import { isAddress } from "../base/can-modules.ts";

const EXTENSIONS = ["", ".js", ".mjs", ".cjs", ".jsx", ".ts", ".tsx"];

/** Follows keys through parsed JSON. */
function read(json: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (typeof value === "object" && value ? Reflect.get(value, key) : undefined), json);
}

const text = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/")) || "/";

const withoutPlugin = (specifier: string): string => specifier.replace(/[!?].*$/, "");

/** `posix.join`, which is slow, with a shortcut for paths that have their dots at the front. */
function joinPath(folder: string, path: string): string {
  let base = folder;
  let rest = path.startsWith("./") ? path.slice(2) : path;
  for (; rest.startsWith("../") && base.lastIndexOf("/") > 0; rest = rest.slice(3)) base = folderOf(base);
  return base.endsWith("/") || /^$|(?:^|\/)[./]/.test(rest) ? posix.join(folder, path) : `${base}/${rest}`;
}

/** Finds the project file that a specifier names, as Node, bundlers and StealJS do. */
export class Resolver {
  private readonly root: string;
  /** Each file by its path, and by its path without a script's extension. */
  private readonly paths = new Map<string, string>();
  /** The nearest one above each folder that was asked about. */
  private readonly manifests: Map<string, Manifest | undefined>;
  private readonly packages = new Map<unknown, Manifest>();
  /** By folder, then by specifier. Empty for what is outside the project. */
  private readonly resolved = new Map<string, Map<string, string>>();
  /** Most questions in a row come from one file. */
  private last: { file: string; folder: string; known: Map<string, string> } | undefined;

  constructor({ root, files, manifests }: ProjectInput) {
    this.root = root;
    for (const extension of EXTENSIONS.toReversed()) {
      for (const { path } of files)
        if (path.endsWith(extension)) this.paths.set(path.slice(0, path.length - extension.length), path);
    }
    this.manifests = new Map(manifests.map((manifest) => [manifest.folder, manifest]));
    for (const manifest of manifests) this.packages.set(manifest.json.name, manifest);
  }

  resolve(from: string, specifier: string): string | undefined {
    if (from !== this.last?.file) {
      const folder = folderOf(from);
      const known = this.resolved.get(folder) ?? new Map<string, string>();
      this.resolved.set(folder, known);
      this.last = { file: from, folder, known };
    }
    const { folder, known } = this.last;
    let path = known.get(specifier);
    if (path === undefined) known.set(specifier, (path = this.search(folder, withoutPlugin(specifier)) ?? ""));
    return path || undefined;
  }

  /** The nearest `package.json` above a file; an empty one at the root if there is none. */
  manifestOf(path: string): Manifest {
    return this.nearestManifest(folderOf(path)) ?? { folder: this.root, json: {} };
  }

  private search(folder: string, specifier: string): string | undefined {
    if (specifier === "" || isAddress(specifier)) return undefined;
    if (/^\.\.?(\/|$)/.test(specifier)) return this.fileAt(joinPath(folder, specifier));
    const [, name = "", rest = ""] = /^((?:@[^/]+\/)?[^/]*)\/?(.*)$/.exec(specifier) ?? [];
    const own = this.nearestManifest(folder);
    const named = name === "~" || own?.json.name === name ? own : this.packages.get(name);
    if (named) return rest ? this.inPackage(named, rest) : this.mainOf(named);
    if (/^can(-[^/]*)?$/.test(name) && (rest === "" || name !== "can")) return undefined;
    // Loaders and bundlers can map a prefix (`@/`, `~/`, a base address) to the project, in files that we cannot read.
    const base = own?.folder ?? this.root;
    const candidates = /^[@~]\//.test(specifier)
      ? [specifier.slice(2)]
      : name === "can"
        ? [specifier, rest]
        : [specifier];
    return candidates
      .flatMap((path) => (path.includes("/") || path !== specifier ? [`${base}/${path}`, `${base}/src/${path}`] : []))
      .map((path) => this.fileAt(posix.normalize(path)))
      .find(Boolean);
  }

  private nearestManifest(folder: string): Manifest | undefined {
    if (!this.manifests.has(folder) && folder.includes("/"))
      this.manifests.set(folder, this.nearestManifest(folder.slice(0, folder.lastIndexOf("/"))));
    return this.manifests.get(folder);
  }

  private inPackage({ folder, json }: Manifest, path: string): string | undefined {
    const lib = text(read(json, "steal", "directories", "lib") ?? read(json, "system", "directories", "lib"));
    return (lib && this.fileAt(joinPath(folder, `${lib}/${path}`))) || this.fileAt(joinPath(folder, path));
  }

  private mainOf(manifest: Manifest): string | undefined {
    const { json } = manifest;
    return this.inPackage(manifest, text(read(json, "steal", "main") ?? json.module ?? json.main) ?? "index");
  }

  private fileAt(path: string): string | undefined {
    if (this.paths.has(path)) return this.paths.get(path);
    const folder = path.replace(/\/$/, "");
    const stems =
      path === folder
        ? [`${path}/index`, path.replace(/\.js$/, "")]
        : [`${path}${posix.basename(folder)}`, `${path}index`];
    for (const stem of stems) if (this.paths.has(stem)) return this.paths.get(stem);
    return undefined;
  }
}
