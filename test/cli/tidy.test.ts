import { expect, test } from "vitest";
import { migrateSource } from "../../src/api/index.ts";
import { sandbox } from "./sandbox.ts";

const LEGACY = `import { DefineMap } from "can";
const Hat = DefineMap.extend({ size: "number" });
new Hat({ size: 7 });
`;

test("code that is tidied later ends as code that is tidied at once", async () => {
  const { text: migrated } = await migrateSource(LEGACY);
  const { text: tidied } = await migrateSource(LEGACY, { tidy: true });
  expect(migrated).toMatch(/propertyDefaults[^]*seal/);
  expect(tidied).not.toMatch(/DeepObservable|seal/);
  expect((await migrateSource(migrated, { tidy: true })).text).toBe(tidied);
});

test("the flag and the config key tidy, and --skip leaves out one transform", () => {
  const box = sandbox({ "a.js": LEGACY, "settings.json": '{ "tidy": true }' });
  const byFlag = box.run(["a.js", "--tidy"]);
  expect(byFlag.stdout).toContain("+class Hat");
  expect(byFlag.stdout).not.toContain("get seal");
  expect(byFlag.stderr).toContain("--tidy --apply");
  const { stdout } = box.run(["a.js", "-c", "settings.json", "--skip", "tidy/seal"]);
  expect(stdout).toContain("get seal");
  expect(stdout).not.toContain("get propertyDefaults");
});
