import { canonicalModule, packageOf } from "../base/can-modules.ts";
import { kindOfFile } from "../base/file-kinds.ts";
import { isGenerated } from "../base/generated.ts";
import { append } from "../base/search.ts";
import type { EngineResult, FileResult } from "../base/types.ts";
import type { ManifestFile } from "../files/manifests.ts";
import { childPath, isInside, relativePath } from "../files/paths.ts";
import { specifiersIn } from "../link/loading/text-loads.ts";
import { dependenciesOf } from "../manifest/dependencies.ts";
import { Drafts, type Install, type InstallPlan, type Member, planInstall } from "../manifest/install-plan.ts";
import type { OlderLibrary } from "../manifest/libraries.ts";
import { type PackageManager, packageManagerOf } from "../manifest/package-manager.ts";
import { shipModule } from "../manifest/shipping.ts";
import { addConfigDependency, STEAL_OVERRIDES, stealList, stealOverridesModule } from "../manifest/steal-overrides.ts";
import { isKnownPackage } from "../manifest/targets.ts";
import { changeSettings, type CodeSettings } from "./code-settings.ts";
import type { Run } from "./context.ts";
import type { Needs } from "./needs.ts";
import { oldest } from "./options.ts";

export interface ManifestChanges extends InstallPlan {
  drafts: Drafts;
  /** The texts of the new files that go with them, by path. */
  created: Map<string, string>;
  settings: CodeSettings[];
  /** Each folder to install in, the outermost first. */
  installs: { folder: string; manager: PackageManager }[];
}

type Text = Pick<FileResult, "path" | "text">;

/** The project's code as the run leaves it. */
function textsAfter({ project }: Run, results: readonly FileResult[]): Text[] {
  const texts = new Map<string, Text>([...project.files, ...results].map((file) => [file.path, file]));
  for (const { path, operation } of results) if (operation === "delete") texts.delete(path);
  return [...texts.values()].filter(({ path }) => kindOfFile(path) !== "markdown");
}

const packageNamedBy = (specifier: string) => packageOf(canonicalModule(specifier.replace(/#.*/, "")));

function membersOf({ project }: Run, needs: Needs, texts: readonly Text[]): Member[] {
  const specifiers = new Map([...needs.keys()].map((manifest) => [manifest, new Set<string>()]));
  const undeclared = new Map<ManifestFile, string[]>();
  const ownNames = new Set(project.manifests.map(({ json }) => json.name));
  for (const { path, text } of texts) {
    const above = project.manifestsAbove(path);
    const owner = above.find((manifest) => project.versionIn(manifest));
    for (const name of new Set(specifiersIn(text).map(packageNamedBy))) {
      for (const manifest of above) specifiers.get(manifest)?.add(name);
      // It was found only because the old release had it installed at the top of node_modules.
      const isBorrowed = isKnownPackage(name) && /^(can-|react-view-model$)/.test(name) && !ownNames.has(name);
      if (owner && isBorrowed && !above.some(({ json }) => dependenciesOf(json).has(name)))
        append(undeclared, owner, name);
    }
  }
  return [...needs].map(([manifest, packages]) => ({
    manifest,
    packages: [...packages, ...(undeclared.get(manifest) ?? [])],
    imported: new Set([...(specifiers.get(manifest) ?? []), ...stealList(manifest.json, "plugins")]),
  }));
}

/** A workspace is installed as one, and any other package by itself. */
function installsOf({ project, scope, to }: Run, members: Member[]): (Omit<Install, "manager"> & { folder: string })[] {
  const fromOf = (some: Member[]) =>
    oldest(
      to,
      some.flatMap(({ manifest }) => project.versionIn(manifest) ?? []),
    );
  if (!project.isWorkspace) {
    return members.map((member) => {
      const { folder } = member.manifest;
      return { folder, members: [member], settings: [member.manifest], others: [], from: fromOf([member]), to };
    });
  }
  const settings = [...project.manifests.filter(({ folder }) => folder === scope.root), ...project.workspaceFiles];
  const moving = new Set([...settings, ...members.map(({ manifest }) => manifest)]);
  const others = project.manifests.filter((manifest) => !moving.has(manifest));
  return [{ folder: scope.root, members, settings, others, from: fromOf(members), to }];
}

function overrideInSteal({ disk }: Run, manifest: ManifestFile, libraries: OlderLibrary[], changes: ManifestChanges) {
  const names = [...new Set(libraries.flatMap(({ name, isOverridden }) => (isOverridden ? name : [])))];
  const isSetUp = stealList(manifest.json, "configDependencies").some((module) => module.includes(STEAL_OVERRIDES));
  if (names.length === 0 || isSetUp || !dependenciesOf(manifest.json).has("steal")) return;
  let module = STEAL_OVERRIDES;
  const path = () => childPath(manifest.folder, `${module}.js`);
  for (let count = 2; disk.isTaken(path()); count++) module = `${STEAL_OVERRIDES}-${count}`;
  changes.created.set(path(), stealOverridesModule(names));
  changes.drafts.edit(manifest, (text) => addConfigDependency(text, `./${module}`));
}

function shipCompatModules({ project }: Run, results: readonly FileResult[], drafts: Drafts): void {
  for (const { path, operation, text } of results) {
    const [manifest] = operation === "create" && isGenerated(text) ? project.manifestsAbove(path) : [];
    if (!manifest || !project.manifests.includes(manifest)) continue;
    const changed = results.filter((file) => file.status === "changed" && isInside(manifest.folder, file.path));
    const [module = "", ...importers] = [{ path }, ...changed].map((file) => relativePath(manifest.folder, file.path));
    drafts.edit(manifest, (draft) => shipModule(draft, module, importers));
  }
}

/** What becomes of each `package.json` that speaks for a migrated file, and of its workspace's settings. */
export async function planManifests(run: Run, needs: Needs, result: EngineResult): Promise<ManifestChanges> {
  const texts = textsAfter(run, result.files);
  const drafts = new Drafts();
  const changes: ManifestChanges = {
    drafts,
    created: new Map(),
    settings: [],
    installs: [],
    libraries: new Map(),
    sharers: [],
  };
  for (const install of installsOf(run, membersOf(run, needs, texts))) {
    const manager = await packageManagerOf(install.folder);
    const changedBefore = drafts.changed.length;
    for (const { manifest } of install.members)
      changes.settings.push(changeSettings(run, manifest, result, texts, drafts));
    const { libraries, sharers } = planInstall({ ...install, manager: manager.name }, drafts);
    if (drafts.changed.length > changedBefore) changes.installs.push({ folder: install.folder, manager });
    changes.sharers.push(...sharers);
    for (const [manifest, older] of libraries) {
      changes.libraries.set(manifest, older);
      overrideInSteal(run, manifest, older, changes);
    }
  }
  shipCompatModules(run, result.files, drafts);
  changes.installs.sort((a, b) => a.folder.length - b.folder.length);
  return changes;
}
