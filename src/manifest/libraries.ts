import isPast from "semver/ranges/gtr.js";
import validRange from "semver/ranges/valid.js";
import type { TargetVersion } from "../base/types.ts";
import { dependenciesOf, propertiesOf } from "./dependencies.ts";
import type { Installed, InstalledPackage } from "./installed.ts";
import type { KeyPath } from "./json-edits.ts";
import { SERVER_RENDERERS } from "./server-rendering.ts";
import { isKnownPackage, releasedVersion } from "./targets.ts";
import { versionOf } from "./version.ts";

/** An installed package that asks for an older CanJS than the target. */
export interface OlderLibrary {
  name: string;
  /** The CanJS packages that it asks too little of, with its ranges. */
  needs: ReadonlyMap<string, string>;
  /** It is to get the app's CanJS. Two copies cannot run in one page, and a peer that does not fit stops the install. */
  isOverridden: boolean;
}

/** Code for CanJS 4 and 5 uses the legacy APIs that later releases still have. */
const OLDEST_THAT_RUNS = 4;

/**
 * The libraries of a parsed `package.json` that would bring an older CanJS.
 * A development dependency that no file imports is a tool, which runs in a process of its own.
 */
export function olderLibraries(
  json: Record<string, unknown>,
  installed: Installed,
  to: TargetVersion,
  imported: ReadonlySet<string>,
): OlderLibrary[] {
  const isLibrary = ({ name }: InstalledPackage) => !isKnownPackage(name) && !SERVER_RENDERERS.includes(name);
  const declared = [...dependenciesOf(json).keys()].flatMap((name) => installed.find(name) ?? []).filter(isLibrary);
  const loaded = installed.closure(
    declared.filter(({ name }) => imported.has(name)),
    isLibrary,
  );
  return [...new Set([...declared, ...loaded])].flatMap((library) => {
    const needs = new Map(
      [...library.needs].filter(([name, range]) => {
        const next = releasedVersion(name, to);
        return next && validRange(range) && isPast(next, range);
      }),
    );
    const hasPeer = [...needs.keys()].some((name) => library.peers.has(name));
    const isShipped = loaded.has(library) || Object.hasOwn(propertiesOf(json.dependencies), library.name);
    if (needs.size === 0 || !(isShipped || hasPeer)) return [];
    const release = versionOf({ dependencies: Object.fromEntries(library.needs) }) ?? OLDEST_THAT_RUNS;
    return { name: library.name, needs, isOverridden: hasPeer || (loaded.has(library) && release >= OLDEST_THAT_RUNS) };
  });
}

/** Where each package manager reads the version of one package below another. */
export function overridePath(manager: string, library: string, name: string): KeyPath {
  if (manager === "pnpm") return ["pnpm", "overrides", `${library}>${name}`];
  return manager === "yarn" ? ["resolutions", `${library}/${name}`] : ["overrides", library, name];
}
