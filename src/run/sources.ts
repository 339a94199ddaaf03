import { dirname } from "node:path";
import type { Version } from "../base/types.ts";
import { isBundle, hasMinifiedName } from "../files/bundles.ts";
import { type Decoded, PLAIN_UTF8 } from "../files/encoding.ts";
import { Refusal, UsageError } from "../base/errors.ts";
import { MANIFEST, type ManifestFile } from "../files/manifests.ts";
import { ancestorsInRepository, byPath, childPath, isInside, relativePath } from "../files/paths.ts";
import { isTooWide } from "../files/root.ts";
import type { LeftOut } from "../files/select.ts";
import { type VersionEntry, versionEntries, withCatalogs } from "../manifest/entries.ts";
import { installedVersionOf } from "../manifest/installed.ts";
import { PNPM_WORKSPACE, readSettings, WORKSPACE_FILES } from "../manifest/settings-files.ts";
import { versionOf } from "../manifest/version.ts";
import { isSourceFile } from "../base/file-kinds.ts";
import type { Disk } from "./disk.ts";
import type { Scope } from "./scope.ts";

export interface ReadFile extends Decoded {
  path: string;
  selected: boolean;
}

/** Everything that a run reads from disk. */
export class ProjectSources {
  readonly files: ReadFile[] = [];
  /** The files that are neither sources nor a `package.json`. */
  readonly otherPaths: string[] = [];
  /** Those inside the project. In their `json`, each `catalog:` is replaced by its range. */
  readonly manifests: ManifestFile[] = [];
  /** The YAML files at the project's root that can hold catalogs and overrides. */
  readonly workspaceFiles: ManifestFile[];
  readonly catalogs: VersionEntry[];
  /** Its packages are installed together. */
  readonly isWorkspace: boolean;
  /** The settings that cannot be understood, but speak for no selected file: the place and the cause of each. */
  readonly invalidSettings: string[] = [];
  /** The selected paths that the engine never sees. */
  readonly leftOut: Map<string, LeftOut>;
  readonly #byFolder = new Map<string, ManifestFile>();
  readonly #above = new Map<string, ManifestFile[]>();
  readonly #versions = new Map<ManifestFile, Version | undefined>();

  /** The project is read as it was before a stopped run began. */
  constructor({ tree, selection, cwd }: Scope, disk: Disk) {
    const read = disk.readOriginal;
    const [created, deleted] = [disk.alreadyDone("create"), disk.alreadyDone("delete")];
    this.leftOut = new Map([...selection.leftOut].filter(([path]) => !selection.files.has(path) && !deleted.has(path)));
    for (const path of deleted) this.#add(path, "named", read);
    const manifestFolders = new Set([tree.root]);
    for (const path of new Set([...selection.files.keys(), ...(isTooWide(tree.root) ? [] : tree.files())])) {
      if (created.has(path) || deleted.has(path)) continue;
      const how = selection.files.get(path);
      if (path.endsWith(`/${MANIFEST}`)) manifestFolders.add(dirname(path));
      else if (how || (isSourceFile(path) && !hasMinifiedName(path))) this.#add(path, how, read);
      else if (!isSourceFile(path)) this.otherPaths.push(path);
    }
    this.files.sort(byPath);

    const settingsAt = (folder: string, name: string) => {
      try {
        return readSettings(folder, name, read);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const { line, column } = error.position ?? {};
        const problem = `${relativePath(cwd, childPath(folder, name))}${line ? `:${line}:${column}` : ""}: ${error.message}`;
        const isNeeded = folder === tree.root || !isTooWide(folder);
        if (isNeeded && [...selection.files.keys()].some((path) => isInside(folder, path)))
          throw new UsageError(`${problem} Mend it and run again. Nothing was written.`);
        this.invalidSettings.push(problem);
        return undefined;
      }
    };
    const top = settingsAt(tree.root, MANIFEST);
    this.workspaceFiles = WORKSPACE_FILES.flatMap((name) => settingsAt(tree.root, name) ?? []);
    this.isWorkspace =
      top?.json.workspaces !== undefined || this.workspaceFiles.some(({ path }) => path.endsWith(PNPM_WORKSPACE));
    this.catalogs = [...(top ? [top] : []), ...this.workspaceFiles]
      .flatMap(({ json }) => versionEntries(json))
      .filter(({ role }) => role === "catalog");

    // One above the project can still say which CanJS is installed.
    for (const folder of new Set([...manifestFolders, ...ancestorsInRepository(tree.root)])) {
      const file = folder === tree.root ? top : settingsAt(folder, MANIFEST);
      if (!file) continue;
      const manifest = { ...file, json: withCatalogs(file.json, this.catalogs) };
      this.#byFolder.set(folder, manifest);
      this.#versions.set(manifest, versionOf(manifest.json) ?? installedVersionOf(manifest));
      if (manifestFolders.has(folder)) this.manifests.push(manifest);
    }
    this.manifests.sort(byPath);
  }

  /** Each `package.json` above a file, the nearest first. */
  manifestsAbove(path: string): ManifestFile[] {
    const folder = dirname(path);
    if (folder === path) return [];
    let above = this.#above.get(folder);
    if (!above) {
      const own = this.#byFolder.get(folder);
      above = own ? [own, ...this.manifestsAbove(folder)] : this.manifestsAbove(folder);
      this.#above.set(folder, above);
    }
    return above;
  }

  versionIn(manifest: ManifestFile): Version | undefined {
    return this.#versions.get(manifest);
  }

  /** The version in the nearest `package.json` that names CanJS. */
  versionAt(path: string): Version | undefined {
    const nearest = this.manifestsAbove(path).find((manifest) => this.versionIn(manifest));
    return nearest && this.versionIn(nearest);
  }

  #add(path: string, how: "named" | "found" | undefined, read: (path: string) => Decoded): void {
    try {
      const decoded = read(path);
      if (how === "named" || !isBundle(path, decoded.text)) this.files.push({ path, selected: !!how, ...decoded });
      else if (how)
        this.leftOut.set(path, { status: "skipped", reason: "It is a bundle. Name it to migrate it anyway." });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (how) this.leftOut.set(path, { status: "error", reason: error.message, position: error.position });
      // The engine must know that it exists, or it would convert the classes that this file extends.
      if (error.text) this.files.push({ text: error.text, encoding: PLAIN_UTF8, path, selected: false });
    }
  }
}
