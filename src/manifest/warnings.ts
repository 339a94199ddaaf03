import { messageOf } from "../base/findings.ts";
import { join, relative, sep } from "node:path";
import type { Manifest, TargetVersion } from "../base/types.ts";
import type { Warning } from "../base/report.ts";
import {
  babelCompilingClasses,
  internetExplorerTarget,
  stealCompilesClasses,
  typeScriptCompilingClasses,
} from "./build-settings.ts";
import { dependenciesOf } from "./dependencies.ts";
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

/** What, outside the code, would stop the migrated app from building or running. */
export function projectWarnings({
  manifests,
  to,
  cwd = process.cwd(),
  writesClasses = to === 6,
}: WarningsInput): Warning[] {
  const warnings: Warning[] = [];
  const warn = (id: keyof typeof warningKinds, path: string | undefined, values: Record<string, string> = {}) => {
    if (path === undefined) return;
    const message = messageOf({ id, message: warningKinds[id] }, values);
    warnings.push({ id, message, path: relative(cwd, path).replaceAll(sep, "/") });
  };

  for (const manifest of manifests) {
    const path = join(manifest.folder, "package.json");
    for (const [name, range] of dependenciesOf(manifest.json)) {
      const version = upgradeOf(name, to)?.version;
      if (isLeftBehind(name, to)) {
        if (name === "done-ssr") warn(name, path);
        else if (name.startsWith("done-")) warn("done-plugin", path, { name });
        else if (!STANDALONE.test(name)) warn("package-left-behind", path, { name, version: String(to) });
      } else if (version && /[:/]/.test(range) && !range.startsWith("workspace:")) {
        warn("package-not-moved", path, { name, version });
      }
    }
    if (!writesClasses) continue;
    warn("internet-explorer", internetExplorerTarget(manifest));
    if (stealCompilesClasses(manifest)) warn("steal-es5", path);
    warn("babel-es5", babelCompilingClasses(manifest));
    warn("typescript-es5", typeScriptCompilingClasses(manifest));
  }
  return warnings;
}
