import { resolveCommand } from "package-manager-detector/commands";
import { detect } from "package-manager-detector/detect";
import { readManifest } from "../files/manifests.ts";
import { isRepositoryTop } from "../files/paths.ts";

export interface PackageManager {
  /** `npm`, `pnpm`, `yarn`, `bun` and so on. */
  name: string;
  /** The commands, each as its words, that install a changed `package.json` and leave one copy of each package. */
  install: string[][];
}

/** The package manager of a folder, by its lock file, the fields of its `package.json` or its `node_modules`; else npm. */
export async function packageManagerOf(folder: string): Promise<PackageManager> {
  const strategies = ["lockfile", "packageManager-field", "devEngines-field", "install-metadata"] as const;
  const found = await detect({ cwd: folder, strategies: [...strategies], stopDir: isRepositoryTop });
  const fallback = readManifest(folder)?.json.pnpm === undefined ? ("npm" as const) : ("pnpm" as const);
  const { name, agent } = found ?? { name: fallback, agent: fallback };
  // pnpm and Yarn keep a locked version for each range that it still satisfies, beside the one that `can` pins.
  const actions = name === "pnpm" || name === "yarn" ? (["install", "dedupe"] as const) : (["install"] as const);
  const install = actions.flatMap((action) => {
    const { command, args = [] } = resolveCommand(agent, action, []) ?? {};
    return command ? [[command, ...args.map((word) => (word === "i" ? "install" : word))]] : [];
  });
  return { name, install };
}
