import type { TargetVersion } from "../base/types.ts";
import { RELEASES, type Row } from "../base/releases.ts";

/** Packages that go with a release without being among its dependencies. */
const COMPANIONS: Readonly<Record<string, Row>> = {
  "can-connect-feathers": ["3.7.1", "4.2.0", "5.0.1", "7.0.0"],
  "can-model": ["3.1.0", "4.1.2", "4.1.2", null],
  "can-view-import": ["3.2.9", "4.2.2", "4.2.2", "5.0.1"],
  "done-autorender": ["1.5.2", "2.6.3", "2.6.3", null],
  "done-component": ["1.0.1", "2.2.1", "2.2.1", null],
  "done-ssr": ["1.3.2", "2.1.7", "3.3.1", null],
  "react-view-model": ["0.5.11", "1.0.1", "1.0.1", "1.0.1"],
  "steal-stache": ["3.1.3", "4.1.5", "4.1.5", "5.0.0"],
};

/** Tools and libraries that move only when they are older than `oldest`, and then to `version`. */
const TOOLS: Readonly<Record<string, Record<TargetVersion, { oldest: string; version: string }>>> = {
  steal: stealVersions("1.12.6", "2.2.4"),
  "steal-tools": stealVersions("1.11.10", "2.2.5"),
};

function stealVersions(lastOfVersion1: string, oldestForCan6: string) {
  const one = { oldest: "1.0.0", version: lastOfVersion1 };
  // The oldest for CanJS 5 and 6 are those that these releases are tested with.
  return { 3: one, 4: one, 5: { oldest: "2.0.0", version: "2.3.0" }, 6: { oldest: oldestForCan6, version: "2.3.0" } };
}

/** Added when new imports need them, and never moved. */
const LIBRARIES: Readonly<Record<string, string>> = { jquery: "3.7.1", "steal-css": "1.3.2", "steal-less": "1.3.4" };

const own = <Value>(table: Readonly<Record<string, Value>>, name: string) =>
  Object.hasOwn(table, name) ? table[name] : undefined;

const rowOf = (name: string) => own(COMPANIONS, name) ?? own(RELEASES, name);

/** The version that `can` pins this package to in the target release. */
export const pinnedVersion = (name: string, to: TargetVersion): string | undefined =>
  own(RELEASES, name)?.[to - 3] ?? undefined;

/** Where a package that the project has should go: to the target's version, else to the last before it. */
export function upgradeOf(name: string, to: TargetVersion): { oldest: string; version: string } | undefined {
  const version = rowOf(name)
    ?.slice(0, to - 2)
    .findLast(Boolean);
  return version ? { oldest: version, version } : own(TOOLS, name)?.[to];
}

/** The version to add a package at. */
export const versionToAdd = (name: string, to: TargetVersion): string | undefined =>
  upgradeOf(name, to)?.version ?? rowOf(name)?.find(Boolean) ?? own(LIBRARIES, name);

/** Whether a package went with an earlier release and has no version made for the target. */
export function isLeftBehind(name: string, to: TargetVersion): boolean {
  const row = rowOf(name);
  return row !== undefined && row.slice(0, to - 3).some(Boolean) && !row.slice(to - 3).some(Boolean);
}

/** A package's version in the target release; undefined if that release does without it. */
export const releasedVersion = (name: string, to: TargetVersion): string | undefined =>
  pinnedVersion(name, to) ?? rowOf(name)?.[to - 3] ?? undefined;

/** Whether a package is part of some release of CanJS, or goes with one. */
export const isKnownPackage = (name: string): boolean => rowOf(name) !== undefined;
