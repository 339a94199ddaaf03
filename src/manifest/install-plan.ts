import type { TargetVersion, Version } from "../base/types.ts";
import type { ManifestFile } from "../files/manifests.ts";
import { dependenciesOf, propertiesOf } from "./dependencies.ts";
import { refersTo, type VersionEntry, versionEntries } from "./entries.ts";
import { Installed } from "./installed.ts";
import { type OlderLibrary, olderLibraries, overridePath } from "./libraries.ts";
import { packagesToHoist } from "./one-copy.ts";
import { movedRange, rangeToAdd, type Target } from "./ranges.ts";
import { removePackages, retiredPackages } from "./retired.ts";
import { parseSettings, PNPM_WORKSPACE } from "./settings-files.ts";
import { releasedVersion } from "./targets.ts";
import { addPackages, moveVersions, setIn, targetFor } from "./update.ts";
import { versionOf } from "./version.ts";

/** A `package.json` that speaks for migrated files. */
export interface Member {
  manifest: ManifestFile;
  /** The packages that it must declare. */
  packages: readonly string[];
  /** All that its files import. */
  imported: ReadonlySet<string>;
}

/** What one install command installs: a package, or a workspace. */
export interface Install {
  members: readonly Member[];
  /** The files at its top, which hold overrides and catalogs. */
  settings: readonly ManifestFile[];
  /** The workspace's other packages. */
  others: readonly ManifestFile[];
  manager: string;
  from: Version;
  to: TargetVersion;
}

/** The new texts of `package.json` and workspace files. */
export class Drafts {
  readonly #texts = new Map<ManifestFile, string>();

  textOf(file: ManifestFile): string {
    return this.#texts.get(file) ?? file.text;
  }

  edit(file: ManifestFile, change: (text: string) => string): void {
    this.#texts.set(file, change(this.textOf(file)));
  }

  get changed(): ManifestFile[] {
    return [...this.#texts].flatMap(([file, text]) => (text === file.text ? [] : file));
  }
}

export interface InstallPlan {
  libraries: Map<ManifestFile, OlderLibrary[]>;
  /** The other packages that take a version from a catalog entry that moves. */
  sharers: ManifestFile[];
}

const entriesIn = ({ path, text }: ManifestFile) => versionEntries(parseSettings(path, text));

/** Edits an install's files so that the package manager, run over the old install, leaves one copy of the target. */
export function planInstall(install: Install, drafts: Drafts): InstallPlan {
  const { members, settings, manager, to } = install;
  const moving = [...new Set([...members.map(({ manifest }) => manifest), ...settings])];
  const target = targetFor(
    to,
    moving.map(({ json }) => json),
    members.flatMap(({ packages }) => packages),
  );
  const sharers = moveAll(install, moving, target, drafts);

  const trees = members.map((member) => {
    const installed = new Installed(member.manifest.folder);
    return { ...member, installed, libraries: olderLibraries(member.manifest.json, installed, to, member.imported) };
  });
  const overridden = trees.flatMap(({ libraries }) => libraries.filter(({ isOverridden }) => isOverridden));
  for (const library of overridden) override(install, library, target, drafts);

  const hasOverrides = settings.some(({ json }) => Object.keys(propertiesOf(json.overrides)).length > 0);
  const replacesNothing = manager === "npm" && (hasOverrides || overridden.length > 0);
  // In a workspace only the root gets the top place. It stays with the old release while some package is on that.
  const root = install.others.some(({ json }) => (versionOf(json) ?? to) < to)
    ? undefined
    : settings.find(({ path }) => path.endsWith(".json"));
  for (const { manifest, packages, imported, installed } of trees) {
    // pnpm has no top place to fight over.
    const hoisted = manager === "pnpm" ? [] : packagesToHoist(manifest.json, installed, target, replacesNothing);
    const retired = retiredPackages(install.from, to, imported);
    const isBelowRoot = root !== undefined && root !== manifest;
    const needed = [...packages, ...(isBelowRoot ? [] : hoisted)].filter((name) => !retired.includes(name));
    drafts.edit(manifest, (text) => removePackages(addPackages(text, needed, target), retired));
    if (!isBelowRoot) continue;
    const declared = replacesNothing ? [...dependenciesOf(manifest.json).keys()] : [];
    const atRoot = [...hoisted, ...declared].filter((name) => releasedVersion(name, to) && !retired.includes(name));
    drafts.edit(root, (text) => addPackages(text, atRoot, target, "devDependencies"));
  }
  return { libraries: new Map(trees.map(({ manifest, libraries }) => [manifest, libraries])), sharers };
}

function moveAll({ others, from }: Install, moving: ManifestFile[], target: Target, drafts: Drafts): ManifestFile[] {
  const own = moving.flatMap(entriesIn);
  const ofOthers = new Map(others.map((manifest) => [manifest, entriesIn(manifest)]));
  const usersOf = (entry: VersionEntry) =>
    others.filter((manifest) => ofOthers.get(manifest)?.some((one) => refersTo(one, entry)));
  const stays = (entry: VersionEntry) => {
    // An override below one package that names a much older release is that package's own need.
    if (entry.role === "scoped")
      return (versionOf({ dependencies: { [entry.name]: entry.range } }) ?? from) < Math.min(from, 4);
    return entry.role === "catalog" && !own.some((one) => refersTo(one, entry)) && usersOf(entry).length > 0;
  };
  for (const file of moving) drafts.edit(file, (text) => moveVersions({ path: file.path, text }, target, stays));
  const moved = own.filter((entry) => entry.role === "catalog" && !stays(entry) && movedRange(entry, target));
  return [...new Set(moved.flatMap(usersOf))];
}

function override({ settings, manager }: Install, { name, needs }: OlderLibrary, target: Target, drafts: Drafts): void {
  const inWorkspaceFile = settings.find(
    ({ path, json }) => path.endsWith(PNPM_WORKSPACE) && Object.keys(propertiesOf(json.overrides)).length > 0,
  );
  const file = inWorkspaceFile ?? settings.find(({ path }) => path.endsWith(".json"));
  if (!file) return;
  // npm gives a package's own version as a string, or under "." if it has overrides below it.
  const own = manager === "npm" ? propertiesOf(file.json.overrides)[name] : undefined;
  const set = (path: readonly (string | number)[], value: string) =>
    drafts.edit(file, (text) => setIn(file.path, text, path, value));
  if (typeof own === "string") set(["overrides", name, "."], own);
  for (const needed of needs.keys())
    set(overridePath(manager, name, needed).slice(inWorkspaceFile ? 1 : 0), rangeToAdd(needed, target));
}
