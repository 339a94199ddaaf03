import minVersion from "semver/ranges/min-version.js";

/** In the order in which they speak for the project. */
export const DEPENDENCY_SECTIONS = ["dependencies", "peerDependencies", "devDependencies", "optionalDependencies"];

/** A JSON value's properties; none unless it is an object. */
export const propertiesOf = (value: unknown): Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Record<string, unknown>) : {};

/** Every package that a `package.json` depends on, with its range. */
export function dependenciesOf(json: unknown): Map<string, string> {
  const ranges = new Map<string, string>();
  for (const section of DEPENDENCY_SECTIONS) {
    for (const [name, range] of Object.entries(propertiesOf(propertiesOf(json)[section]))) {
      if (typeof range === "string" && !ranges.has(name)) ranges.set(name, range);
    }
  }
  return ranges;
}

/** The lowest version that a range allows. A tag, a path, an address and `*` name none. */
export function lowestVersion(range: string): ReturnType<typeof minVersion> {
  try {
    return /\d/.test(range) ? minVersion(range) : null;
  } catch {
    return null;
  }
}
