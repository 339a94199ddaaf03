import { posix } from "node:path";
import type { Manifest, ProjectInput } from "../engine/types.ts";
import { isAddress } from "./can-modules.ts";

const EXTENSIONS = ["", ".js", ".mjs", ".cjs", ".jsx", ".ts", ".tsx"];

/** Follows keys through parsed JSON. */
function read(json: unknown, ...keys: string[]): unknown {
  return keys.reduce((value, key) => (typeof value === "object" && value ? Reflect.get(value, key) : undefined), json);
}

const text = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

/** Finds the project file that a specifier names, as Node, bundlers and StealJS do. */
export class Resolver {
  private readonly root: string;
  /** Each file by its path, and by its path without a script's extension. */
  private readonly paths = new Map<string, string>();
  private readonly manifests: Map<string, Manifest>;
  private readonly packages = new Map<unknown, Manifest>();
  private readonly resolved = new Map<string, Map<string, string | undefined>>();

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
    const known = this.resolved.get(from) ?? new Map<string, string | undefined>();
    if (known.size === 0) this.resolved.set(from, known);
    if (!known.has(specifier)) known.set(specifier, this.search(posix.dirname(from), specifier.replace(/[!?].*$/, "")));
    return known.get(specifier);
  }

  /** The folder of the nearest `package.json` above a file, else the project's. */
  packageFolderOf(path: string): string {
    return this.nearestManifest(posix.dirname(path))?.folder ?? this.root;
  }

  private search(folder: string, specifier: string): string | undefined {
    if (specifier === "" || isAddress(specifier)) return undefined;
    if (/^\.\.?(\/|$)/.test(specifier)) return this.fileAt(posix.join(folder, specifier));
    const own = this.nearestManifest(folder);
    const [, name = "", rest = ""] = /^((?:@[^/]+\/)?[^/]*)\/?(.*)$/.exec(specifier) ?? [];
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

  private nearestManifest(start: string): Manifest | undefined {
    for (let folder = start; folder.includes("/"); folder = folder.slice(0, folder.lastIndexOf("/"))) {
      const manifest = this.manifests.get(folder);
      if (manifest) return manifest;
    }
    return undefined;
  }

  private inPackage({ folder, json }: Manifest, path: string): string | undefined {
    const lib = text(read(json, "steal", "directories", "lib") ?? read(json, "system", "directories", "lib"));
    return (lib && this.fileAt(posix.join(folder, lib, path))) || this.fileAt(posix.join(folder, path));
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
