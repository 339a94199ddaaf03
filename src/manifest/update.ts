import { parseTree } from "jsonc-parser";
import type { TargetVersion } from "../base/types.ts";
import { DEPENDENCY_SECTIONS, dependenciesOf, lowestVersion, propertiesOf } from "./dependencies.ts";
import { addToSection, applyJsonEdits, entriesOf, type JsonEdit, replaceValue } from "./json-edits.ts";
import { pinnedVersion, upgradeOf, versionToAdd } from "./targets.ts";

/** An override that stayed behind would hold the old version in place. */
const SECTIONS = new Set([...DEPENDENCY_SECTIONS, "overrides", "resolutions"]);

export interface ManifestUpdate {
  to: TargetVersion;
  /** The packages that new imports need. */
  packages: Iterable<string>;
}

/**
 * Moves CanJS and its companions in the text of a `package.json` to the target's versions, and adds the packages it lacks.
 * Nothing is downgraded, and all other text stays as it is. Throws a `SyntaxError` if the text is not JSON.
 */
export function updateManifest(text: string, { to, packages }: ManifestUpdate): string {
  const json = propertiesOf(JSON.parse(text));
  const root = parseTree(text);
  if (root?.type !== "object") throw new SyntaxError("it does not hold a JSON object");

  const edits: JsonEdit[] = [];
  for (const section of entriesOf(root).filter(({ name }) => SECTIONS.has(name))) {
    for (const { name, value } of entriesOf(section.value)) {
      const moved = value.type === "string" && movedRange(name, String(value.value), to);
      if (moved) edits.push(replaceValue(value, moved));
    }
  }

  const present = dependenciesOf(json);
  const added = [...new Set(packages)]
    .filter((name) => !present.has(name) && name !== json.name)
    .map((name): [string, string] => [name, rangeToAdd(name, to, present.has("can"))]);
  return applyJsonEdits(text, [...edits, ...addToSection(text, root, sectionToAddTo(json), added)]);
}

/** A range that merely allows the new version moves too, or the lock file would keep the old one. */
function movedRange(name: string, range: string, to: TargetVersion): string | undefined {
  const upgrade = upgradeOf(name, to);
  const lowest = upgrade && lowestVersion(range);
  if (!lowest || lowest.compare(upgrade.oldest) >= 0) return undefined;
  const operator = /^(~|>=|=|)\s*v?\d+\.\d+\.\d+\S*$/.exec(range)?.[1] ?? /^(~|>=)\s*\S+$/.exec(range)?.[1] ?? "^";
  return operator + upgrade.version;
}

function rangeToAdd(name: string, to: TargetVersion, hasCan: boolean): string {
  // `can` pins its packages, so a caret beside it could install a second, newer copy.
  const pinned = hasCan && pinnedVersion(name, to);
  const version = versionToAdd(name, to);
  return pinned || (version ? `^${version}` : "*");
}

/** New packages go where the project keeps CanJS. A library's peers are not ours to extend. */
function sectionToAddTo(json: Record<string, unknown>): string {
  const holdsCan = (section: string) => Object.keys(propertiesOf(json[section])).some((name) => /^can(-|$)/.test(name));
  return holdsCan("devDependencies") && !holdsCan("dependencies") && !holdsCan("peerDependencies")
    ? "devDependencies"
    : "dependencies";
}
