import { basename } from "node:path";
import { MANIFEST, type ManifestFile } from "../../files/manifests.ts";
import { childPath, resolvePath } from "../../files/paths.ts";
import { exists } from "../../files/write.ts";
import { DEPENDENCY_SECTIONS, dependenciesOf, propertiesOf } from "../../manifest/dependencies.ts";
import { PACKAGES } from "../../trials/copier.ts";
import type { Migration } from "../planning.ts";

export interface Install {
  command: string;
  /** In the user's project. */
  folder: string;
}

/** In CI, Yarn and pnpm refuse to change a lock file. pnpm also asks before it replaces a `node_modules` that has moved. */
export const INSTALL_ENV = { YARN_ENABLE_IMMUTABLE_INSTALLS: "false" };
const PNPM_INSTALL = "pnpm install --no-frozen-lockfile --config.confirmModulesPurge=false";

const INSTALLED_FIELDS = [
  ...DEPENDENCY_SECTIONS,
  "overrides",
  "resolutions",
  "pnpm",
  "workspaces",
  "catalog",
  "catalogs",
];

/** What a migration changes about the install, as a text to compare with another's. */
export function dependencyChanges({ manifests }: Migration): string {
  const installed = (path: string, text: string): string => {
    if (basename(path) !== MANIFEST) return text;
    const json = propertiesOf(JSON.parse(text));
    return JSON.stringify(INSTALLED_FIELDS.map((field) => json[field]));
  };
  return manifests
    .filter(({ operation }) => !operation)
    .flatMap(({ path, text, original }) => {
      const wanted = installed(path, text);
      return wanted === installed(path, original) ? [] : [path, wanted];
    })
    .join("\n");
}

/** The outermost is always installed. Any other package that the user has not installed is an example or a template. */
export function defaultInstalls({ setup }: Migration): Install[] {
  const due = setup?.installs ?? [];
  const inUse = due.filter(({ folder }, index) => index === 0 || exists(childPath(folder, PACKAGES)));
  return inUse.flatMap(({ folder, manager }) =>
    manager.install.map((words) => ({ folder, command: words.join(" ").replace(/^pnpm install$/, PNPM_INSTALL) })),
  );
}

/** The folders and tarballs that packages name by a relative path. */
export function localDependencies(manifests: readonly ManifestFile[]): string[] {
  return manifests.flatMap(({ folder, json }) =>
    [...dependenciesOf(json).values()].flatMap((range) => {
      const path = /^(?:file:|link:|portal:)?(\.\.?\/.*)/.exec(range)?.[1];
      return path === undefined ? [] : resolvePath(folder, path);
    }),
  );
}
