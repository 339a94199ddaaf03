import { readFileSync } from "node:fs";
import { minVersion } from "semver";
import { expect, it } from "vitest";
import { OLDEST_FOR_SIX } from "../../src/manifest/oldest-versions.ts";
import { isLeftBehind } from "../../src/manifest/targets.ts";
import { inRepository } from "../harness/files.ts";

it("knows the oldest version of each package that CanJS 6's single packages all accept", () => {
  const { packages } = JSON.parse(readFileSync(inRepository("fixtures/installs/can-6/package-lock.json"), "utf8"));
  const asked = Object.keys(packages)
    .flatMap((path) => /^node_modules\/(can-[^/]*|steal-stache)$/.exec(path)?.[1] ?? [])
    .filter((name) => !isLeftBehind(name, 6))
    .flatMap((name) => Object.entries<string>(packages[`node_modules/${name}`].dependencies ?? {}))
    .flatMap(([name, range]) => (name.startsWith("can-") ? { name, lowest: minVersion(range) } : []))
    .sort((a, b) => a.lowest.compare(b.lowest));
  const oldest = new Map(asked.map(({ name, lowest }) => [name, lowest.version]));
  expect(OLDEST_FOR_SIX).toEqual(new Map([...oldest].filter(([, version]) => !/^\d+\.0\.0/.test(version))));
});
