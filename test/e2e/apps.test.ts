import { cpSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../harness/chromium.ts";
import { inRepository, makeTemporaryFolder, readFiles, removeFolder } from "../harness/files.ts";
import { canMigrate, npm } from "../harness/run.ts";
import { SAMPLE_APP, TOUR } from "../harness/sample-app.ts";
import { serve } from "../harness/server.ts";

let browser;
beforeAll(async () => {
  browser = await launchChromium();
  return () => browser.close();
});

async function takeTour(folder, address, tour) {
  const server = await serve((path) => {
    const file = join(folder, path);
    return statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file) : undefined;
  });
  const page = await browser.newPage();
  onTestFinished(() => page.close().finally(server.close));
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  const shown = async () =>
    errors[0] ?? (await page.locator("main").allTextContents()).join().replace(/\s+/g, " ").trim();

  await page.goto(`${server.origin}/${address}`);
  for (const { selector, type, shows, title, styles } of tour) {
    const element = selector && page.locator(selector).first();
    if (type) await element.fill(type).then(() => element.blur());
    else await element?.click();
    await expect.poll(shown, { timeout: 60_000 }).toBe(shows);
    if (title) expect(await page.title()).toBe(title);
    if (styles) expect(await page.locator("main").innerText()).toContain(styles);
  }
  expect(errors).toEqual([]);
}

describe.each([
  ["steal", ["index.html", "production.html"]],
  ["vite", ["dist/index.html"]],
])("the sample app on %s, migrated, installed and built", (tool, pages) => {
  let app;
  beforeAll(async () => {
    app = makeTemporaryFolder();
    for (const source of [SAMPLE_APP, inRepository("fixtures/e2e", tool)]) cpSync(source, app, { recursive: true });
    await canMigrate(app, ".", "--apply", "--force");
    await npm(app, "install", "--ignore-scripts");
    await npm(app, "run", "build");
    return () => removeFolder(app);
  });

  test("is on CanJS 6 and its classes", () => {
    const files = readFiles(app, ["node_modules/can/package.json", "main.js", "models/loanable.js"]);
    expect(JSON.parse(files["node_modules/can/package.json"]).version).toMatch(/^6\./);
    expect(files["main.js"]).toContain("extends StacheElement");
    expect(files["models/loanable.js"]).toContain("extends ObservableObject");
  });

  test.each(pages)("works in Chromium at %s", (address) => takeTour(app, address, TOUR));
});

/** What CanJS 5 shows. `styles` is text as only the components' own style sheets make it look. */
const DONEJS_TOUR = [
  { shows: "cups: 0 Welcome", title: "Tea room: welcome", styles: "CUPS: 0" },
  { selector: ".menu", shows: "cups: 0 Order Sencha", title: "Tea room: menu", styles: "order sencha" },
  { selector: "button", shows: "cups: 1 Order Sencha" },
  { selector: ".hours", shows: "cups: 1 Open from 9:00", title: "Tea room: hours" },
];

describe("a DoneJS app, migrated, installed and built", () => {
  let app;
  beforeAll(async () => {
    app = makeTemporaryFolder();
    cpSync(inRepository("fixtures/e2e/donejs"), app, { recursive: true });
    await canMigrate(app, ".", "--apply", "--force");
    await npm(app, "install", "--ignore-scripts");
    await npm(app, "run", "build");
    return () => removeFolder(app);
  });

  test("has no plugin, no legacy class and nothing left to change", async () => {
    const report = JSON.parse(await canMigrate(app, ".", "--format", "json"));
    expect(report).toMatchObject({ summary: { changed: 0, findings: 0 }, classes: { kept: 0 } });
    expect(readFiles(app, ["package-lock.json"])["package-lock.json"]).not.toMatch(/done-(component|autorender)/);
  });

  test.each(["index.html", "production.html"])("works in Chromium at %s", (address) =>
    takeTour(app, address, DONEJS_TOUR),
  );
});
