import type { TargetVersion } from "../base/types.ts";
import { dependenciesOf, propertiesOf } from "./dependencies.ts";
import { type VersionEntry, versionEntries } from "./entries.ts";
import { type KeyPath, setValue } from "./json-edits.ts";
import { leadsToTarget, movedRange, rangeToAdd, type Target } from "./ranges.ts";
import { isYaml, parseSettings } from "./settings-files.ts";
import { setYamlValue } from "./yaml.ts";

export const setIn = (file: string, text: string, path: KeyPath, value: string): string =>
  (isYaml(file) ? setYamlValue : setValue)(text, path, value);

/** The target for the `package.json` files that are installed together, given the packages that they are to get. */
export function targetFor(to: TargetVersion, manifests: readonly unknown[], added: readonly string[] = []): Target {
  const ranges = manifests.flatMap((json) => dependenciesOf(json).get("can") ?? []);
  return { to, isBesideCan: ranges.length ? ranges.some((range) => leadsToTarget(range, to)) : added.includes("can") };
}

/** Moves CanJS and its companions to the target's versions, wherever a file gives one. All other text stays as it is. */
export function moveVersions(
  { path, text }: { path: string; text: string },
  target: Target,
  stays: (entry: VersionEntry) => boolean = () => false,
): string {
  return versionEntries(parseSettings(path, text)).reduce((result, entry) => {
    const range = stays(entry) ? undefined : movedRange(entry, target);
    return range === undefined ? result : setIn(path, result, entry.path, range);
  }, text);
}

/** Declares the packages that the text of a `package.json` lacks. */
export function addPackages(text: string, packages: Iterable<string>, target: Target, into?: string): string {
  const json = propertiesOf(JSON.parse(text));
  const present = dependenciesOf(json);
  const section = into ?? sectionToAddTo(json);
  return [...new Set(packages)]
    .filter((name) => !present.has(name) && name !== json.name)
    .sort()
    .reduce((result, name) => {
      // npm refuses a dependency that differs from its override.
      const override = propertiesOf(json.overrides)[name];
      return setValue(result, [section, name], typeof override === "string" ? override : rangeToAdd(name, target));
    }, text);
}

/** New packages go where the project keeps CanJS. A library's peers are not ours to extend. */
function sectionToAddTo(json: Record<string, unknown>): string {
  const holdsCan = (section: string) => Object.keys(propertiesOf(json[section])).some((name) => /^can(-|$)/.test(name));
  return holdsCan("devDependencies") && !holdsCan("dependencies") && !holdsCan("peerDependencies")
    ? "devDependencies"
    : "dependencies";
}
