import type { TargetVersion, Version } from "../base/types.ts";
import { DEPENDENCY_SECTIONS, propertiesOf } from "./dependencies.ts";
import { removeValue } from "./json-edits.ts";

/** The packages without a successor, by the step that takes their users off them. Each brings an older CanJS. */
const RETIRED_IN: Readonly<Record<string, TargetVersion>> = {
  "can-event": 4,
  "can-jquery": 4,
  "can-map-backup": 4,
  "can-model": 5,
  "can-util": 5,
};

/** Those that a run has retired, and that nothing imports any more. */
export const retiredPackages = (from: Version, to: TargetVersion, imported: ReadonlySet<string>): string[] =>
  Object.entries(RETIRED_IN).flatMap(([name, step]) => (from < step && step <= to && !imported.has(name) ? name : []));

/** Takes packages out of the text of a `package.json`. */
export function removePackages(text: string, names: readonly string[]): string {
  const json = propertiesOf(JSON.parse(text));
  return DEPENDENCY_SECTIONS.flatMap((section) =>
    names.filter((name) => Object.hasOwn(propertiesOf(json[section]), name)).map((name) => [section, name]),
  ).reduce((result, path) => removeValue(result, path), text);
}
