import { posix } from "node:path";
import { isSourceFile } from "../../base/file-kinds.ts";
import type { Manifest, ProjectInput } from "../../base/types.ts";

export const EXTENSIONS = [".js", ".mjs", ".cjs", ".jsx", ".ts", ".tsx", ".mts", ".cts", ".vue", ".svelte"];

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/")) || "/";

/** `posix.join`, which is slow, with a shortcut for paths that have their dots at the front. */
export function joinPath(folder: string, path: string): string {
  let base = folder;
  let rest = path.startsWith("./") ? path.slice(2) : path;
  for (; rest.startsWith("../") && base.lastIndexOf("/") > 0; rest = rest.slice(3)) base = folderOf(base);
  return base.endsWith("/") || /^$|(?:^|\/)[./]/.test(rest) ? posix.join(folder, path) : `${base}/${rest}`;
}

/** The project's files and packages, by path. */
export class FileIndex {
  readonly root: string;
  readonly manifests: readonly Manifest[];
  /** Each file by its path, and by its path without a script's extension. */
  readonly paths = new Map<string, string>();
  private inLowerCase: Map<string, string> | undefined;
  /** The nearest one above each folder that was asked about. */
  private readonly nearest: Map<string, Manifest | undefined>;

  constructor({ root, files, manifests }: ProjectInput) {
    this.root = root;
    this.manifests = manifests;
    for (const { path } of files) if (!isSourceFile(path)) this.paths.set(path.replace(/\.\w+$/, ""), path);
    for (const extension of ["", ...EXTENSIONS].toReversed()) {
      for (const { path } of files)
        if (path.endsWith(extension)) this.paths.set(path.slice(0, path.length - extension.length), path);
    }
    this.nearest = new Map(manifests.map((manifest) => [manifest.folder, manifest]));
  }

  /** The nearest `package.json` in or above a folder; an empty one at the root if there is none. */
  manifestAt(folder: string): Manifest {
    return this.nearestManifest(folder) ?? { folder: this.root, json: {} };
  }

  /** The file that a path names, with what loaders let one leave out. To StealJS, `a/` is `a/a`. */
  fileAt(path: string): string | undefined {
    return this.paths.get(path) ?? find(this.paths, path);
  }

  /** The same on the file systems of macOS and Windows. */
  fileInAnyCase(path: string): string | undefined {
    this.inLowerCase ??= new Map([...this.paths].map(([key, file]) => [key.toLowerCase(), file]));
    return this.inLowerCase.get(path.toLowerCase()) ?? find(this.inLowerCase, path.toLowerCase());
  }

  private nearestManifest(folder: string): Manifest | undefined {
    if (!this.nearest.has(folder) && folder.includes("/"))
      this.nearest.set(folder, this.nearestManifest(folder.slice(0, folder.lastIndexOf("/"))));
    return this.nearest.get(folder);
  }
}

function find(paths: ReadonlyMap<string, string>, path: string): string | undefined {
  const stems = path.endsWith("/")
    ? [path + posix.basename(path), `${path}index`]
    : [`${path}/index`, path.replace(/\.[cm]?jsx?$/, "")];
  return stems.map((stem) => paths.get(stem)).find(Boolean);
}
