import { type Details, messageOf } from "../base/findings.ts";
import { join, relative, sep } from "node:path";
import type { Manifest, TargetVersion } from "../base/types.ts";
import type { Warning } from "../base/report.ts";
import { babelCompilingClasses, internetExplorerTarget, typeScriptCompilingClasses } from "./build-settings.ts";
import { dependenciesOf } from "./dependencies.ts";
import { DONE_PLUGINS } from "./done-plugins.ts";
import { SERVER_RENDERERS, serverRendererOf } from "./server-rendering.ts";
import { isLeftBehind, upgradeOf } from "./targets.ts";
import { warningKinds } from "./warning-kinds.ts";

export interface WarningsInput {
  /** The `package.json` files of the selected files. Build settings are read from their folders. */
  manifests: Manifest[];
  to: TargetVersion;
  /** Paths are given relative to this folder. Default: the current one. */
  cwd?: string;
  /** Whether the run writes ES classes. Default: when the target is 6. */
  writesClasses?: boolean;
}

/** Dropped from `can`, but they bring no second copy of its core with them. */
const STANDALONE = /^can-(define-validate-validatejs|set|types|util|zone|zone-storage)$/;

export const projectWarning = (id: keyof typeof warningKinds, path: string, values: Details = {}): Warning => ({
  id,
  message: messageOf({ id, message: warningKinds[id] }, values),
  path,
});

/** What, outside the code, would stop the migrated app from building or running. */
export function projectWarnings({
  manifests,
  to,
  cwd = process.cwd(),
  writesClasses = to === 6,
}: WarningsInput): Warning[] {
  const warnings: Warning[] = [];
  const warn = (id: keyof typeof warningKinds, path: string | undefined, values: Details = {}) => {
    if (path === undefined) return;
    warnings.push(projectWarning(id, relative(cwd, path).replaceAll(sep, "/"), values));
  };

  for (const manifest of manifests) {
    const path = join(manifest.folder, "package.json");
    const renderer = to === 6 ? serverRendererOf(manifest.json) : undefined;
    if (renderer) warn("done-ssr", path, { name: renderer });
    for (const [name, range] of dependenciesOf(manifest.json)) {
      if ([...SERVER_RENDERERS, ...DONE_PLUGINS].includes(name) && to === 6) continue;
      const version = upgradeOf(name, to)?.version;
      if (isLeftBehind(name, to)) {
        if (!STANDALONE.test(name)) warn("package-left-behind", path, { name, version: String(to) });
      } else if (version && /[:/]/.test(range) && !range.startsWith("workspace:")) {
        warn("package-not-moved", path, { name, version });
      }
    }
    if (!writesClasses) continue;
    warn("internet-explorer", internetExplorerTarget(manifest));
    warn("babel-es5", babelCompilingClasses(manifest));
    warn("typescript-es5", typeScriptCompilingClasses(manifest));
  }
  return warnings;
}
