import { describe, expect, it } from "vitest";
import { isSourceFile } from "../../src/base/file-kinds.ts";
import { findRegions } from "../../src/regions/find.ts";

/** Each region with its text in place of its offsets. */
async function regionsOf(path, text) {
  const { regions } = await findRegions(path, text);
  return regions.map(({ start, end, ...rest }) => ({ ...rest, text: text.slice(start, end) }));
}

const textsOf = async (path, text) => (await regionsOf(path, text)).map((region) => region.text);

describe("whole files", () => {
  it.each([
    ["js", "a.js a.MJS a.cjs a.jsx"],
    ["ts", "a.ts a.mts a.CTS"],
    ["tsx", "a.tsx"],
  ])("reads %s", async (syntax, paths) => {
    for (const path of paths.split(" "))
      expect(await regionsOf(path, "x")).toEqual([{ kind: "script", syntax, text: "x" }]);
  });

  it.each(["a.stache", "a.Mustache"])("reads %s as a template", async (path) => {
    expect(await regionsOf(path, "x")).toEqual([{ kind: "template", text: "x" }]);
  });

  it("knows source files by their last extension", async () => {
    const paths = ["a.HTM", "a.md", "a.component", "a.json", "a.js.map", "js", "a.js/b", "a.constructor"];
    expect(paths.filter(isSourceFile)).toEqual(["a.HTM", "a.md", "a.component"]);
    expect(await regionsOf("a.css", "x")).toEqual([]);
  });
});

describe("pages", () => {
  it.each([
    "<script>",
    "<SCRIPT TYPE=Module>",
    `<script type="text/javascript; charset=utf-8">`,
    `<script type="text/steal-module">`,
    `<script type="steal-module">`,
    `<script src="../node_modules/steal/steal.js" main="@empty">`,
    `<script src="steal.production.js?1">`,
  ])("reads the script in %s", async (tag) => {
    expect(await regionsOf("a.html", `😀\r\n${tag}\r\na<b &amp; "</p>"\r\n</script>`)).toEqual([
      { kind: "script", syntax: "js", text: `\r\na<b &amp; "</p>"\r\n` },
    ]);
  });

  it.each(["text/stache", "text/x-stache", "TEXT/mustache"])("reads the template of type %s", async (type) => {
    expect(await regionsOf("a.html", `<script type="${type}" id="a" can-autorender><b>{{c}}</b></script>`)).toEqual([
      { kind: "template", id: "a", text: "<b>{{c}}</b>" },
    ]);
  });

  it("reads any element that can-autorender renders", async () => {
    expect(await textsOf("a.html", `<div can-autorender type="text/stache"><div>{{a}}</div></div>b`)).toEqual([
      "<div>{{a}}</div>",
    ]);
  });

  it.each([
    `<script type="application/json">{}</script>`,
    `<script type="importmap">{}</script>`,
    `<script type="text/ejs" can-autorender>a</script>`,
    `<script src="unsteal.js">a</script>`,
    "<script> </script>",
    "<!-- <script>a</script> -->",
    "<textarea><script>a</script></textarea>",
    `<a title="<script>a</script>">`,
  ])("finds nothing in %s", async (page) => {
    expect(await textsOf("a.html", page)).toEqual([]);
  });

  it("reads a script that is never closed, and one after an empty tag in SVG", async () => {
    expect(await textsOf("a.html", "<svg><title/><script/></svg><script>a")).toEqual(["a"]);
  });

  it("lists custom tags outside templates", async () => {
    const page = `<My-A b C="d"> <!-- e --> </My-A><tabs>f</tabs><svg><clipPath/></svg><my-b/><p></p><script type="text/stache"><my-c/></script>`;
    expect((await findRegions("a.html", page)).pageTags).toEqual([
      { name: "my-a", start: 0, attributes: ["b", "c"], hasChildren: false },
      { name: "tabs", start: page.indexOf("<tabs"), attributes: [], hasChildren: true },
      { name: "my-b", start: page.indexOf("<my-b"), attributes: [], hasChildren: true },
    ]);
  });

  it("gives the place of each script's address", async () => {
    const page = `<script\r\nSRC = " a.js "defer></script><script src='b.js'></script><script src=c.js></script><script src></script>`;
    expect((await findRegions("a.html", page)).pageScripts).toEqual(
      ["a.js", "b.js", "c.js"].map((address) => ({
        address,
        start: page.indexOf(address),
        end: page.indexOf(address) + 4,
      })),
    );
  });

  it("reads past 100,000 levels of nesting", async () => {
    expect(await textsOf("a.html", `${"<div>".repeat(100_000)}<script>a</script>`)).toEqual(["a"]);
  }, 30_000);
});

describe("Markdown", () => {
  it.each([
    ["js", "js"],
    ["JavaScript", "js"],
    ["jsx title=a", "js"],
    ["js{1,3}", "js"],
    ["typescript", "ts"],
    ["tsx", "tsx"],
  ])("reads a fence marked %s", async (language, syntax) => {
    expect(await regionsOf("a.md", `a\n\n\`\`\`${language}\nb\n\nc\n\`\`\`\n`)).toEqual([
      { kind: "script", syntax, optional: true, text: "b\n\nc\n" },
    ]);
  });

  it("reads stache and HTML fences", async () => {
    expect(await regionsOf("a.md", "~~~stache\n{{a}}\n~~~\n```html\n<script>b</script>\n```")).toEqual([
      { kind: "template", text: "{{a}}\n" },
      { kind: "script", syntax: "js", optional: true, text: "b" },
    ]);
  });

  it.each([
    ["1. a\n   - b\n     ```js\n     c\n     ```\n", ["     c\n"]],
    ["```js\r\na\r\n\r\n```\r\n```js\rb\r```", ["a\r\n\r\n", "b\r"]],
    ["```js\na\nb", ["a\nb"]],
    ["- ```js\n  a\n- b", ["  a\n"]],
    ["````md\n```js\na\n```\n````", []],
    ["```json\n{}\n```\n```\na\n```\n```js\n```\n\n    b", []],
    ["> ```js\n> a\n> ```", []],
  ])("finds the code in %j", async (text, expected) => {
    expect(await textsOf("a.md", text)).toEqual(expected);
  });
});

describe(".component files", () => {
  const component = (parts) => `<can-component tag="my-tag">${parts}</can-component>`;
  const script = (part) => ({ kind: "script", syntax: "js", tag: "my-tag", part, text: "a < b" });

  it.each(["view", "template"])("reads <%s>", async (name) => {
    const view = `<events>{{a}}</events><template></template>`;
    expect(
      await regionsOf("a.component", component(`<style type="less">a > b {}</style><${name}>${view}</${name}>`)),
    ).toEqual([{ kind: "template", tag: "my-tag", text: view }]);
  });

  it.each(["view-model", "events", "helpers"])("reads each form of %s", async (part) => {
    const typed = `<script type="${part}">a < b</script>`;
    for (const form of [typed, `<${part}>a < b</${part}>`, `<${part}>\n${typed}\n</${part}>`]) {
      expect(await regionsOf("a.component", component(form))).toEqual([script(part)]);
    }
  });

  it("reads simple helpers as helpers", async () => {
    expect(await regionsOf("a.component", component("<simple-helpers>a < b</simple-helpers>"))).toEqual([
      script("helpers"),
    ]);
  });

  it("finds nothing in parts that come from other files", async () => {
    expect(
      await textsOf("a.component", component(`<view from="a.stache"/><script type="events" from="b.js">c</script>`)),
    ).toEqual([]);
  });
});
