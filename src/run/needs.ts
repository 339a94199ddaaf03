import { isCanModule } from "../base/can-modules.ts";
import type { FileResult } from "../base/types.ts";
import type { ManifestFile } from "../files/manifests.ts";
import { importMapsIn } from "../link/import-maps.ts";
import type { ProjectSources } from "./sources.ts";

/** Each `package.json` that speaks for a migrated file, with the packages that the new imports under it need. */
export type Needs = Map<ManifestFile, Set<string>>;

export function needsOf(project: ProjectSources, results: readonly FileResult[]): Needs {
  const inProject = new Set(project.manifests);
  // Pages that take CanJS from an address of their own need none installed.
  const isMapped = project.files
    .flatMap(importMapsIn)
    .some(({ entries }) =>
      entries.some(({ key, address }) => isCanModule(key.value) && !address.value.includes("node_modules/")),
    );
  const needs: Needs = new Map();
  for (const { path, packages } of results) {
    const above = project.manifestsAbove(path).filter((manifest) => inProject.has(manifest));
    const namingCan = above.filter((manifest) => project.versionIn(manifest));
    // A workspace's root that stayed on the old release would install a second CanJS beside the new one.
    for (const manifest of [...above.slice(0, 1), ...namingCan]) {
      if (!needs.has(manifest)) needs.set(manifest, new Set());
    }
    const owner = namingCan[0] ?? (isMapped ? undefined : above[0]);
    if (owner) for (const name of packages) needs.get(owner)?.add(name);
  }
  return needs;
}
