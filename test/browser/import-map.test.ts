import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { sandbox } from "../cli/sandbox.ts";
import { launchChromium } from "../harness/chromium.ts";
import { installedCan } from "../harness/installs.ts";
import { serve } from "../harness/server.ts";

const APP = {
  "package.json": `{ "dependencies": { "can": "^5.33.3" } }`,
  "index.html": `<script type="importmap">{ "imports": { "can": "/node_modules/can/core.mjs", "app/": "/js/" } }</script>
<script type="module">import "app/shelf.js";</script>
<book-shelf></book-shelf>`,
  "js/books.js": `import { DefineList, DefineMap } from "can";
export const Book = DefineMap.extend("Book", { pages: "number" });
export const Books = DefineList.extend("Books", { "#": Book });`,
  "js/shelf.js": `import { Component } from "can";
import { Books } from "app/books.js";
Component.extend({
  tag: "book-shelf",
  view: "<button on:click='this.add()'>{{#for(book of this.books)}}{{book.pages}} {{/for}}</button>",
  ViewModel: {
    books: { default: () => new Books([{ pages: "10" }]) },
    add() { this.books.push({ pages: this.books[0].pages + 1 }); }
  }
});`,
};

test("a page with an import map works before and after, with no build", async () => {
  const box = sandbox(APP);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  async function shownOn(version) {
    const install = await installedCan(version);
    const server = await serve((path) => {
      const file = join(path.startsWith("/node_modules/") ? install : box.root, path);
      return existsSync(file) ? readFileSync(file) : undefined;
    });
    onTestFinished(server.close);
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(`${server.origin}/index.html`);
    expect(errors).toEqual([]);
    await page.locator("button").click();
    return (await page.locator("button").innerText()).trim();
  }

  expect(await shownOn(5)).toBe("10 11");
  expect(box.json([".", "--apply", "--force"]).classes).toMatchObject({ converted: 3, kept: 0 });
  expect(await shownOn(6)).toBe("10 11");
});
