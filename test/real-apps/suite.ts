import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { bundleApp } from "../harness/bundle-app.ts";
import { bundleCan } from "../harness/bundle-can.ts";
import { openChromium } from "../harness/chromium.ts";
import { filesUnder, makeTemporaryFolder, readFiles, removeFolder } from "../harness/files.ts";
import { installed } from "../harness/installs.ts";
import { canMigrate } from "../harness/run.ts";

const DEFINITION = /^(?!\s*(\/\/|\*)).*\b(Component|DefineMap|DefineList)\s*\.extend\(/gm;
const SOURCES = "**/*.{js,mjs,html,stache,component}";

export const definitionsIn = (text) => text.match(DEFINITION)?.length ?? 0;

function definitionsUnder(folder) {
  const paths = filesUnder(folder).filter((path) => /\.(m?js|html|component)$/.test(path));
  return definitionsIn(Object.values(readFiles(folder, paths)).join("\n"));
}

/** Bundles apps for one CanJS release. Gives each one's code, and the script of CanJS that serves them all. */
export async function bundleAll(can, apps) {
  const packages = await installed("real-apps");
  const bundles = await Promise.all(apps.map((app) => bundleApp({ ...app, can, packages })));
  const modules = bundles.flatMap((bundle) => bundle.modules);
  return { codes: bundles.map(({ code }) => code), release: await bundleCan(can, modules, packages) };
}

export async function thirdPartyScript(path) {
  return readFiles(join(await installed("real-apps"), "node_modules"), [path])[path];
}

/** Makes an original and a migrated copy of published code, and tests what must hold of any migration. */
export function migratedSuite(copy, ...flags) {
  const suite = {};
  beforeAll(async () => {
    const folder = makeTemporaryFolder();
    suite.original = join(folder, "original");
    suite.migrated = join(folder, "migrated");
    await copy(suite.original);
    await copy(suite.migrated);
    await canMigrate(suite.migrated, SOURCES, ...flags, "--apply", "--force");
    suite.browser = await openChromium();
    return () => suite.browser.close().finally(() => removeFolder(folder));
  });

  // CanJS 6 still runs the legacy classes, so doing nothing would keep the behaviour too.
  test("at least 90% of the definitions are converted", () => {
    const all = definitionsUnder(suite.original);
    const converted = all - definitionsUnder(suite.migrated);
    console.log(`${converted} of ${all} definitions converted`);
    expect(converted / all).toBeGreaterThanOrEqual(0.9);
  });

  test("a second run changes nothing", async () => {
    expect(await canMigrate(suite.migrated, SOURCES, ...flags)).toBe("");
  });

  return suite;
}
