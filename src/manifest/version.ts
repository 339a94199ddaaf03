import type { Version } from "../base/types.ts";
import { dependenciesOf, lowestVersion } from "./dependencies.ts";
import { RELEASES } from "../base/releases.ts";

/** The packages whose versions tell releases apart. Utilities outlive the release they came with. */
const TELLING =
  /^can-(component|compute|connect|control|define|fixture|list|map|map-define|observable-(array|object)|(realtime-)?rest-model|route|route-pushstate|stache|stache-bindings|stache-element|super-model)$/;

/** The CanJS version that a parsed `package.json` is on, going by `can`, or else by the `can-*` packages. */
export function versionOf(json: unknown): Version | undefined {
  const ranges = dependenciesOf(json);
  const can = lowestNamed(ranges.get("can") ?? "");
  if (can && can.major >= 2) return Math.min(can.major, 6) as Version;

  // Releases 4 to 6 share many major versions, so each package only narrows the choice.
  let atLeast = 0;
  let atMost = 6;
  for (const [name, range] of ranges) {
    const version = TELLING.test(name) && lowestNamed(range);
    if (!version) continue;
    const sameMajor = (RELEASES[name] ?? []).flatMap((pinned, index) =>
      pinned?.startsWith(`${version.major}.`) ? [{ release: index + 3, pinned }] : [],
    );
    const last = sameMajor.at(-1);
    if (!last) continue;
    atLeast = Math.max(atLeast, (sameMajor.find(({ pinned }) => version.compare(pinned) <= 0) ?? last).release);
    atMost = Math.min(atMost, last.release);
  }
  return atLeast ? (Math.min(atLeast, atMost) as Version) : undefined;
}

/** Also reads the version in `npm:can@5` and `canjs/canjs#v2.3.35`. */
const lowestNamed = (range: string) => lowestVersion(range.replace(/^npm:[^@]+@|^.*#(semver:|(?=v?\d+\.))/, ""));
