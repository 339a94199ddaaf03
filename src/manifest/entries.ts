import { isRecord } from "../base/json.ts";
import { DEPENDENCY_SECTIONS, propertiesOf } from "./dependencies.ts";
import type { KeyPath } from "./json-edits.ts";

/** A place in a `package.json` or a workspace's settings that gives a package's version. */
export interface VersionEntry {
  name: string;
  range: string;
  path: KeyPath;
  /** A `scoped` override holds only below another package. */
  role: "dependency" | "peer" | "override" | "scoped" | "catalog";
  /** The name of its catalog. */
  catalog?: string;
}

const DEFAULT_CATALOG = "default";

const stringsIn = (object: unknown) =>
  Object.entries(propertiesOf(object)).filter((entry): entry is [string, string] => typeof entry[1] === "string");

/** The last package in an override's key, after Yarn's `parent/` or pnpm's `parent>`, and before a `@range`. */
const LAST_PACKAGE = /^(?:\*\*\/)?(?<parent>.+?[/>])??(?<name>(?:@[^/]+\/)?[a-z][^@/>]*)(?:@(?:(?!>[a-z@])[^/])*)?$/i;

function overridesIn(object: unknown, path: KeyPath, isNested = false): VersionEntry[] {
  return Object.entries(propertiesOf(object)).flatMap(([key, value]) => {
    const { name, parent } = LAST_PACKAGE.exec(key)?.groups ?? {};
    // npm gives the version of a package that has overrides of its own under ".".
    const [range, keys] = isRecord(value) ? [value["."], [key, "."]] : [value, [key]];
    const role = isNested || parent ? "scoped" : "override";
    const own: VersionEntry[] =
      name && typeof range === "string" ? [{ name, range, path: [...path, ...keys], role }] : [];
    return [...own, ...overridesIn(value, [...path, key], true)];
  });
}

function catalogsIn(object: unknown, path: KeyPath): VersionEntry[] {
  const { catalog: unnamed, catalogs } = propertiesOf(object);
  const entries = (catalog: string, ranges: unknown, ...keys: string[]) =>
    stringsIn(ranges).map(([name, range]): VersionEntry => ({
      name,
      range,
      path: [...path, ...keys, name],
      role: "catalog",
      catalog,
    }));
  return [
    ...entries(DEFAULT_CATALOG, unnamed, "catalog"),
    ...Object.entries(propertiesOf(catalogs)).flatMap(([name, ranges]) => entries(name, ranges, "catalogs", name)),
  ];
}

export function versionEntries(json: Record<string, unknown>): VersionEntry[] {
  const dependencies = DEPENDENCY_SECTIONS.flatMap((section) => {
    const role = section === "peerDependencies" ? "peer" : "dependency";
    return stringsIn(json[section]).map(([name, range]): VersionEntry => ({
      name,
      range,
      path: [section, name],
      role,
    }));
  });
  return [
    ...dependencies,
    ...overridesIn(json.overrides, ["overrides"]),
    ...overridesIn(json.resolutions, ["resolutions"]),
    ...overridesIn(propertiesOf(json.pnpm).overrides, ["pnpm", "overrides"]),
    ...catalogsIn(json, []),
    ...catalogsIn(json.workspaces, ["workspaces"]),
  ];
}

/** Whether an entry takes its version from a catalog's. */
export const refersTo = ({ name, range }: Pick<VersionEntry, "name" | "range">, entry: VersionEntry): boolean =>
  name === entry.name &&
  range.startsWith("catalog:") &&
  (range.slice("catalog:".length).trim() || DEFAULT_CATALOG) === entry.catalog;

/** A parsed `package.json` with the range that each `catalog:` among its dependencies stands for. */
export function withCatalogs(
  json: Record<string, unknown>,
  catalogs: readonly VersionEntry[],
): Record<string, unknown> {
  const resolved = { ...json };
  for (const section of catalogs.length > 0 ? DEPENDENCY_SECTIONS : []) {
    for (const [name, range] of stringsIn(json[section])) {
      const entry = catalogs.find((one) => refersTo({ name, range }, one));
      if (entry) resolved[section] = { ...propertiesOf(resolved[section]), [name]: entry.range };
    }
  }
  return resolved;
}
