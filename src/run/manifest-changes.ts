import type { FileResult, TargetVersion } from "../base/types.ts";
import type { ManifestFile } from "../files/manifests.ts";
import type { ProjectSources } from "./sources.ts";

/** Each `package.json` that speaks for a migrated file, with the packages that the new imports under it need. */
export function manifestsOf(project: ProjectSources, results: readonly FileResult[]): Map<ManifestFile, Set<string>> {
  const inProject = new Set(project.manifests);
  const needs = new Map<ManifestFile, Set<string>>();
  for (const { path, packages } of results) {
    const above = project.manifestsAbove(path).filter((manifest) => inProject.has(manifest));
    const namingCan = above.filter((manifest) => project.versionIn(manifest));
    // A workspace's root that stayed on the old release would install a second CanJS beside the new one.
    for (const manifest of [...above.slice(0, 1), ...namingCan]) {
      if (!needs.has(manifest)) needs.set(manifest, new Set());
    }
    const owner = namingCan[0] ?? above[0];
    if (owner) for (const name of packages) needs.get(owner)?.add(name);
  }
  return needs;
}

/** The `package.json` files that change, with their new text. */
export async function moveManifests(needs: Map<ManifestFile, Set<string>>, to: TargetVersion) {
  const { updateManifest } = await import("../manifest/update.ts");
  return [...needs]
    .map(([manifest, packages]) => ({
      manifest,
      text: updateManifest(manifest.text, { to, packages: [...packages].sort() }),
    }))
    .filter(({ manifest, text }) => text !== manifest.text);
}
