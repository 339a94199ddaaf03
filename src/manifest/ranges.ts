import type { TargetVersion } from "../base/types.ts";
import { lowestVersion } from "./dependencies.ts";
import type { VersionEntry } from "./entries.ts";
import { pinnedVersion, upgradeOf, versionToAdd } from "./targets.ts";

export interface Target {
  to: TargetVersion;
  /** The target's `can` is installed too. It pins its packages, so a range beside it could install a second copy. */
  isBesideCan: boolean;
}

const isAnyVersion = (range: string) => /^(\*|x|latest|)$/.test(range.trim());

/** Whether a range for `can` names the target's release once it has moved. */
export function leadsToTarget(range: string, to: TargetVersion): boolean {
  return isAnyVersion(range) || (lowestVersion(range)?.compare(pinnedVersion("can", to) ?? "") ?? 1) <= 0;
}

const exactVersion = (name: string, { to, isBesideCan }: Target) =>
  isBesideCan && name !== "can" ? pinnedVersion(name, to) : undefined;

/** What an entry should say, if that is not what it says. A range that merely allows the new version moves too, or the lock file would keep the old one. */
export function movedRange({ name, range: written, role }: VersionEntry, target: Target): string | undefined {
  const upgrade = upgradeOf(name, target.to);
  if (!upgrade) return undefined;
  // Yarn writes its default protocol out.
  const [, protocol = "", range = ""] = /^(npm:(?!.*@))?([^]*)$/.exec(written) ?? [];
  const exact = role === "peer" ? undefined : exactVersion(name, target);
  if (isAnyVersion(range)) return role === "peer" ? undefined : protocol + (exact ?? `^${upgrade.version}`);

  const lowest = lowestVersion(range);
  if (!lowest) return undefined;
  if (exact && lowest.major <= parseInt(exact)) return range === exact ? undefined : protocol + exact;
  if (lowest.compare(upgrade.oldest) >= 0) return undefined;
  const operator = /^(~|>=|=|)\s*v?\d+\.\d+\.\d+\S*$/.exec(range)?.[1] ?? /^(~|>=)\s*\S+$/.exec(range)?.[1] ?? "^";
  return protocol + operator + upgrade.version;
}

export function rangeToAdd(name: string, target: Target): string {
  const version = versionToAdd(name, target.to);
  return exactVersion(name, target) ?? (version ? `^${version}` : "*");
}
