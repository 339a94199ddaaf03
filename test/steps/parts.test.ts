import { describe, expect, test } from "vitest";
import { partition } from "../../src/steps/partition.ts";
import { inTemporaryFolder, writeFiles } from "../harness/files.ts";
import { canMigrate } from "../harness/run.ts";

const component = (tag) =>
  `import { Component } from "can";\nComponent.extend({ tag: "${tag}", view: "<content/>" });\n`;

function partsOf(files) {
  const input = {
    root: "/app",
    files: Object.entries(files).map(([path, text]) => ({ path: `/app/${path}`, text, selected: true, from: 5 })),
    manifests: [
      { folder: "/app", json: { name: "root" } },
      ...["a", "b"].map((name) => ({ folder: `/app/${name}`, json: { name } })),
    ],
  };
  return partition(input).map((part) => part.files.map(({ path }) => path.slice("/app/".length)));
}

describe("two packages", () => {
  test("are migrated apart when they have nothing in common", () => {
    expect(partsOf({ "a/x.js": component("a-x"), "b/x.js": component("b-x") })).toEqual([["a/x.js"], ["b/x.js"]]);
  });

  test("stay apart when both set a global that is no class", () => {
    const text = `import "can";\nwindow.SOURCE = Object.keys(can);\nwindow.Title = "a";`;
    expect(partsOf({ "a/x.js": text, "b/x.js": text })).toEqual([["a/x.js"], ["b/x.js"]]);
  });

  test("stay apart when one names the workspace's root, which has no main module", () => {
    expect(partsOf({ "a/index.js": `import "root";`, "b/index.js": "" })).toEqual([["a/index.js"], ["b/index.js"]]);
  });

  test.each([
    ["imports the other", "b/x.js", `import "a/x";`],
    ["uses a tag of the other", "b/x.stache", "<a-x>Hello</a-x>"],
  ])("are migrated together when one %s", (_, path, text) => {
    expect(partsOf({ "a/x.js": component("a-x"), [path]: text })).toEqual([["a/x.js", path]]);
  });
});

describe("the output for any number of jobs", () => {
  // Enough text for threads to start.
  const padding = `// ${"padding ".repeat(10)}\n`.repeat(3000);
  const sources = Array.from({ length: 8 }, (_, index) => [
    [`p${index}/card.js`, component(`card-${index}`) + padding],
    [`p${index}/page.stache`, `<card-${index}>Hello</card-${index}>\n`],
  ]).flat();
  const manifests = Array.from({ length: 8 }, (_, index) => [`p${index}/package.json`, `{ "name": "p${index}" }\n`]);

  test.each([
    ["one package", sources],
    ["many packages", [...sources, ...manifests]],
  ])("is the same for %s", (_, entries) =>
    inTemporaryFolder(async (folder) => {
      writeFiles(folder, Object.fromEntries([...entries, ["package.json", "{}\n"]]));
      const alone = await canMigrate(folder, ".", "--jobs", "1");
      expect(alone.match(/^\+class Card\d extends StacheElement/gm)).toHaveLength(8);
      expect(await canMigrate(folder, ".", "--jobs", "3")).toBe(alone);
    }),
  );
});
