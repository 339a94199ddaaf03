import { posix } from "node:path";
import { isAddress, packageOf } from "../../base/can-modules.ts";
import { isRelative, type Naming } from "../../base/loading.ts";
import type { ProjectInput } from "../../base/types.ts";
import { inBrowser } from "./browser-field.ts";
import { BundlerRules, mayMatch } from "./bundler-rules.ts";
import { FileIndex, folderOf, joinPath } from "./file-index.ts";
import { Packages } from "./packages.ts";
import { mappedName, moduleIn, plainName, stealNaming, usesSteal } from "./steal-names.ts";

/** Finds the project file that a specifier names, as StealJS, Node and bundlers do. */
export class Resolver {
  readonly index: FileIndex;
  readonly packages: Packages;
  private readonly bundler: BundlerRules;
  private readonly namings: readonly Naming[];
  /** By folder, then by specifier. Empty for what is outside the project. */
  private readonly resolved = new Map<string, Map<string, string>>();
  /** Most questions in a row come from one file. */
  private last: { file: string; folder: string; known: Map<string, string> } | undefined;

  constructor(input: ProjectInput) {
    this.index = new FileIndex(input);
    this.packages = new Packages(input);
    this.bundler = new BundlerRules(this.index, this.packages);
    this.namings = [...(input.namings ?? []), ...input.manifests.map(stealNaming)].filter(
      ({ aliases, bases }) => aliases.length + bases.length > 0,
    );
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
    if (path === undefined) {
      const name = plainName(specifier);
      path = inBrowser(this.index, folder, name, this.search(folder, name)) ?? "";
      known.set(specifier, path);
    }
    return path || undefined;
  }

  private search(folder: string, name: string): string | undefined {
    if (name === "" || isAddress(name)) return undefined;
    if (isRelative(name)) return this.atPath(joinPath(folder, name));
    if (name.startsWith("/")) return this.fromServerRoot(folder, name);
    const own = this.index.manifestAt(folder);
    const packageName = packageOf(name);
    // A loader may be told where a copy of CanJS lies, which does not make it the project's code.
    if (/^can(-|$)/.test(packageName))
      return this.inPackage(folder, name) ?? (name.startsWith("can/") ? this.guess(own.folder, name) : undefined);
    const mapped = mappedName(own, name);
    const asMapped =
      mapped && (isRelative(mapped) ? this.atPath(joinPath(own.folder, mapped)) : this.named(folder, mapped));
    return asMapped || this.named(folder, name);
  }

  private named(folder: string, name: string): string | undefined {
    const own = this.index.manifestAt(folder);
    const found = this.configured(folder, name) ?? this.inPackage(folder, name);
    const mayBePath = name.includes("/") || (usesSteal(own) && !this.packages.isThirdParty(name));
    return found ?? (mayBePath ? this.guess(own.folder, name) : undefined);
  }

  private atPath(path: string): string | undefined {
    const { index } = this;
    const exact = index.fileAt(path);
    if (exact) return exact;
    const manifest = index.manifestAt(path);
    const isPackage = manifest.folder === path.replace(/\/$/, "");
    return isPackage ? moduleIn(index, manifest, "") : index.fileInAnyCase(path);
  }

  /** A server's root is some folder above the file that it serves. */
  private fromServerRoot(start: string, path: string): string | undefined {
    for (let folder = start; folder.length >= this.index.root.length; folder = folderOf(folder)) {
      const file = this.index.fileAt(folder + path);
      if (file || folder === folderOf(folder)) return file;
    }
    return undefined;
  }

  /** By an alias, a base folder or the `imports` of `package.json`. */
  private configured(folder: string, name: string): string | undefined {
    const namings = this.namings.filter((naming) => `${folder}/`.startsWith(`${naming.folder}/`));
    const mayApply = ({ aliases, bases }: Naming): boolean =>
      bases.length > 0 || aliases.some((one) => mayMatch(one, name));
    if (!name.startsWith("#") && !namings.some(mayApply)) return undefined;
    const names = name.endsWith("/") ? [name + posix.basename(name), name] : [name];
    return names.map((one) => this.bundler.resolve(folder, one, namings)).find(Boolean);
  }

  private inPackage(folder: string, name: string): string | undefined {
    const own = this.index.manifestAt(folder);
    const packageName = packageOf(name);
    const manifest = packageName === "~" || own.json.name === packageName ? own : this.packages.own.get(packageName);
    if (!manifest) return undefined;
    const bySteal = (): string | undefined => moduleIn(this.index, manifest, name.slice(packageName.length + 1));
    const byBundler = (): string | undefined => this.bundler.resolve(folder, name, []);
    // StealJS knows nothing of `exports`.
    if (manifest.json.exports && !usesSteal(own)) return byBundler() ?? bySteal();
    return bySteal() ?? (manifest.json.exports || name === packageName ? byBundler() : undefined);
  }

  /** Most set-ups that we cannot read start from the package's folder or its `src`, perhaps as `@/` or `~/`. */
  private guess(base: string, name: string): string | undefined {
    const paths = /^[@~]\//.test(name) ? [name.slice(2)] : name.startsWith("can/") ? [name, name.slice(4)] : [name];
    return paths
      .flatMap((path) => [`${base}/${path}`, `${base}/src/${path}`])
      .map((path) => this.index.fileAt(posix.normalize(path)))
      .find(Boolean);
  }
}
