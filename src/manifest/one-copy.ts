// npm does not replace a package at the top of node_modules while another still asks for it. It nests a new copy
// under each package that needs the new version. A package that the project declares always gets the top place.
import satisfies from "semver/functions/satisfies.js";
import { dependenciesOf, lowestVersion } from "./dependencies.ts";
import type { Installed, InstalledPackage } from "./installed.ts";
import { OLDEST_FOR_SIX, UNLISTED_IN_SIX } from "./oldest-versions.ts";
import type { Target } from "./ranges.ts";
import { releasedVersion } from "./targets.ts";

/** The CanJS packages that a `package.json` must declare for an install over the old one to leave one copy of each. */
export function packagesToHoist(
  json: Record<string, unknown>,
  installed: Installed,
  { to, isBesideCan }: Target,
  hasOverrides: boolean,
): string[] {
  /** How the target's version differs from the installed one. Without `can`, one that the ranges allow will do. */
  const changeOf = ({ name, version }: InstalledPackage) => {
    const [now, next] = [lowestVersion(version ?? ""), releasedVersion(name, to)];
    if (!now || !next || now.compare(next) === 0) return undefined;
    if (now.major !== parseInt(next)) return "major";
    if (isBesideCan) return now.compare(next) < 0 ? "newer" : "older";
    return now.compare(to === 6 ? (OLDEST_FOR_SIX.get(name) ?? now) : next) < 0 ? "newer" : undefined;
  };
  const isOnTop = (one: InstalledPackage | undefined, name: string) => one === installed.find(name);

  const declared = [...dependenciesOf(json).keys()].flatMap((name) => installed.find(name) ?? []);
  const unchanged = [...installed.closure(declared)].filter((one) => releasedVersion(one.name, to) && !changeOf(one));
  // What is nested under a package that stays is not replaced either, and holds what it needs in turn.
  const staying = installed.closure([...declared, ...unchanged], (one) => !changeOf(one) || !isOnTop(one, one.name));
  const held = [...staying].flatMap((holder) =>
    [...holder.needs].flatMap(([name, range]) => {
      const next = releasedVersion(name, to);
      return next && !satisfies(next, range) && isOnTop(installed.find(name, holder), name) ? name : [];
    }),
  );

  // npm replaces no package with an older one, and none at all in a project that has overrides.
  const outlivingCan = installed.closure([...declared, ...unchanged], ({ name }) => name !== "can");
  const stuck = [...outlivingCan].flatMap((one) => {
    const change = changeOf(one);
    return (change === "older" || (change === "newer" && hasOverrides)) && isOnTop(one, one.name) ? one.name : [];
  });
  const unlisted = to === 6 && !isBesideCan ? installed.find(UNLISTED_IN_SIX.name) : undefined;
  if (unlisted?.version && !satisfies(unlisted.version, UNLISTED_IN_SIX.range)) stuck.push(unlisted.name);
  return [...held, ...stuck].filter((name) => /^(can-|steal-stache$)/.test(name));
}
