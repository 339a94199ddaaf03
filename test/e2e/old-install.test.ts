import { readFileSync, statSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { manifest, sandbox } from "../cli/sandbox.ts";
import { launchChromium } from "../harness/chromium.ts";
import { canMigrate, npm } from "../harness/run.ts";
import { serve } from "../harness/server.ts";

// bit-tabs asks for CanJS 4 or 5, and has no release for 6.
const APP = {
  "package.json": manifest(
    { "bit-tabs": "^2.0.1", can: "^5.21.0", "can-route-pushstate": "^5.0.7", steal: "^2.1.6" },
    { version: "1.0.0", main: "main.js", steal: { plugins: ["can"] } },
  ),
  "index.html": `<my-app></my-app>\n<script src="node_modules/steal/steal.js" main></script>\n`,
  "main.js": `import { Component } from "can";
import view from "./app.stache";

Component.extend({ tag: "my-app", view, ViewModel: { guests: { default: 2 } } });
`,
  "app.stache": `<can-import from="bit-tabs/unstyled"/>
<bit-tabs>
  <bit-panel title:raw="Lunch">Soup</bit-panel>
  <bit-panel title:raw="Dinner">Stew for {{this.guests}}</bit-panel>
</bit-tabs>
`,
};

test("a plain install over the old one leaves one CanJS, which StealJS gives to an older library", async () => {
  const box = sandbox(APP);
  await npm(box.root, "install", "--ignore-scripts");
  await canMigrate(box.root, ".", "--apply", "--force");
  await npm(box.root, "install", "--ignore-scripts");

  const { packages } = JSON.parse(box.read("package-lock.json"));
  const names = Object.keys(packages).flatMap(
    (path) => /node_modules\/(can(?:-[^/]+)?|steal-stache)$/.exec(path)?.[1] ?? [],
  );
  expect(packages["node_modules/can"].version).toMatch(/^6\./);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);

  const server = await serve((path) =>
    statSync(box.path(path), { throwIfNoEntry: false })?.isFile() ? readFileSync(box.path(path)) : undefined,
  );
  const browser = await launchChromium();
  onTestFinished(() => browser.close().finally(server.close));
  const page = await browser.newPage();
  await page.goto(`${server.origin}/index.html`);
  await page.getByText("Dinner").click({ timeout: 120_000 });
  expect((await page.locator("bit-panel").allInnerTexts()).join("").trim()).toBe("Stew for 2");
}, 600_000);
