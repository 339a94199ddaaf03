// spectre-canjs, a component library. Its own tests are migrated with it.
import { expect, test } from "vitest";
import { pageScript } from "../harness/browser.ts";
import { filesUnder } from "../harness/files.ts";
import { copySpectre } from "../harness/published.ts";
import { bundleAll, migratedSuite, thirdPartyScript } from "./suite.ts";

const JEST_GLOBALS = `window.expect = require("expect/build-es5/index.js");
  afterEach(() => expect.extractExpectedAssertionsErrors());`;

const suite = migratedSuite(copySpectre);

async function runTests(folder, can) {
  const files = filesUnder(folder).filter((path) => path.endsWith(".test.js"));
  const aliases = { "spectre-canjs": folder, "~": folder };
  const apps = files.map((file) => ({ entry: `${JEST_GLOBALS} require("./${file}");`, folder, aliases }));
  const { codes, release } = await bundleAll(can, apps);
  const before = [await thirdPartyScript("mocha/mocha.js"), pageScript("mocha.ts"), release];
  const all = { passed: [], errors: [] };
  for (const [index, code] of codes.entries()) {
    const run = await suite.browser.visit({ before, after: [code], result: "harness.runMocha()" });
    for (const key of ["passed", "errors"]) all[key].push(...run[key].map((text) => `${files[index]}: ${text}`));
  }
  return all;
}

test("the 85 tests that pass on CanJS 5 pass on CanJS 6", async () => {
  const before = await runTests(suite.original, 5);
  expect(before.passed.length, before.errors.join("\n")).toBe(85);
  const after = await runTests(suite.migrated, 6);
  expect(after.passed, after.errors.join("\n")).toEqual(expect.arrayContaining(before.passed));
  expect(after.passed.length, after.errors.join("\n")).toBeGreaterThanOrEqual(85);
});
