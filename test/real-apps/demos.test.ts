// The demo pages that ship with CanJS 5, each typed into and clicked through.
import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { pageScript } from "../harness/browser.ts";
import { filesUnder, readFiles } from "../harness/files.ts";
import { BROKEN_DEMO, copyDemos } from "../harness/published.ts";
import { bundleAll, definitionsIn, migratedSuite, thirdPartyScript } from "./suite.ts";

const SCRIPT = /<script([^>]*)>([^]*?)<\/script>/g;
// These need a remote service, or a package that CanJS 6 does not have.
const LEFT_OUT = /dynamic_tooltip|can-validate\/credit-card|advanced-validatejs/;

const suite = migratedSuite(copyDemos, "--ignore", BROKEN_DEMO);

/** Takes out of a page the modules that StealJS or the browser would load. */
function split(html) {
  let entry = "";
  const body = html.replace(SCRIPT, (whole, attributes, code) => {
    const isModule = /steal\.js|type=["'](steal-)?module/.test(attributes);
    if (isModule) entry += `${code}\n`;
    return isModule || /\ssrc=/.test(attributes) ? "" : whole;
  });
  return { entry, body, needsJquery: /<script[^>]*jquery-3/.test(html) };
}

async function drivePages(root, can, paths) {
  // StealJS also finds a module by its path from the package's folder.
  const aliases = { "can/demos": join(root, "demos"), demos: join(root, "demos") };
  const pages = Object.entries(readFiles(root, paths)).map(([path, html]) => ({ path, ...split(html) }));
  const apps = pages.map(({ path, entry }) => ({ entry, folder: dirname(join(root, path)), aliases }));
  const { codes, release } = await bundleAll(can, apps);
  const [driver, jquery] = [pageScript("drive.ts"), await thirdPartyScript("jquery/dist/jquery.js")];
  const drives = {};
  for (const [index, { path, body, needsJquery }] of pages.entries()) {
    const before = needsJquery ? [driver, release, jquery] : [driver, release];
    drives[path] = await suite.browser
      .visit({ before, body, after: [codes[index]], result: "harness.drive()" })
      .catch((error) => ({ loaded: false, steps: [], errors: [error.message] }));
  }
  return drives;
}

function differenceOf(before, after) {
  if (isDeepStrictEqual(before.steps, after.steps) && before.errors.length === after.errors.length) return undefined;
  const step = before.steps.findIndex((text, index) => text !== after.steps[index]);
  return after.errors[0] ?? `step ${step} was "${before.steps[step]}", and is "${after.steps[step]}"`;
}

// can-stache-bindings/two-way.html differs on CanJS 6 even without a migration.
test("of the 74 pages that work on CanJS 5, at most two behave differently on CanJS 6", async () => {
  const pages = filesUnder(suite.original).filter((path) => path.endsWith(".html") && !LEFT_OUT.test(path));
  const texts = readFiles(suite.original, pages);
  const withClasses = pages.filter((path) => definitionsIn(texts[path]) > 0);
  const before = await drivePages(suite.original, 5, withClasses);
  const working = withClasses.filter((path) => before[path].loaded);
  const after = await drivePages(suite.migrated, 6, working);
  const lost = working.flatMap((path) => {
    const difference = differenceOf(before[path], after[path]);
    return difference ? `${path}: ${difference}`.slice(0, 400) : [];
  });
  console.log([`${working.length - lost.length} of ${working.length} pages behave the same`, ...lost].join("\n"));
  expect(working.length).toBeGreaterThanOrEqual(74);
  expect(lost.length).toBeLessThanOrEqual(2);
});
