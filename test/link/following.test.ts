import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sandbox } from "../cli/sandbox.ts";
import { dryRun, extending, json, TODO } from "./projects.ts";

// The specifiers share no word with the module's path, so that only the setting can explain them.
const project = (specifier, settings) => ({
  "lib/data/todo.js": TODO,
  "lib/main.js": extending(specifier),
  ...settings,
});
const manifest = (fields) => ({ "package.json": json({ name: "app", ...fields }) });

function expectFollowed({ classes, unfollowed }) {
  expect({ classes, unfollowed }).toEqual({ classes: { converted: 2, kept: 0 }, unfollowed: undefined });
}

describe("an import is followed through", () => {
  test.each([
    ["jsconfig's baseUrl", "data/todo", { "jsconfig.json": json({ compilerOptions: { baseUrl: "lib" } }) }],
    [
      "the paths that a tsconfig inherits",
      "@m/todo.js",
      {
        "tsconfig.json": `{ /* shared */ "extends": "./config/base.json", }`,
        "config/base.json": json({ compilerOptions: { paths: { "@m/*": ["../gone/*", "../lib/data/*"] } } }),
      },
    ],
    [
      "a tsconfig that extends what is not installed",
      "item",
      {
        "tsconfig.json": json({ extends: "@tsconfig/gone", compilerOptions: { paths: { item: ["./lib/data/todo"] } } }),
      },
    ],
    ["imports", "#m/todo", manifest({ imports: { "#m/*": { browser: "./lib/data/*.js" } } })],
    ["the package's own exports", "app/item", manifest({ exports: { "./item": { import: "./lib/data/todo.js" } } })],
    ["a name in the browser field", "item", manifest({ browser: { item: "./lib/data/todo.js" } })],
    [
      "a file in the browser field",
      "./server",
      {
        ...manifest({ browser: { "./lib/server.js": "./lib/data/todo.js" } }),
        "lib/server.js": "export default null;",
      },
    ],
    ["Parcel's alias", "m/todo", manifest({ alias: { m: "./lib/data" } })],
    ["StealJS's map", "item", manifest({ steal: { directories: { lib: "lib" }, map: { item: "app/data/todo" } } })],
    ["StealJS's paths", "m/todo", manifest({ system: { paths: { "m/*": "lib/data/*.js" } } })],
    ["StealJS's full name", "app@1.0.0#lib/data/todo", {}],
    ["StealJS's condition", "./data/todo#?./flag", {}],
    ["steal.config", "m/todo", { "stealconfig.js": `steal.config({ paths: { "m/*": "lib/data/*.js" } });` }],
    ["RequireJS's data-main", "data/todo", { "index.html": `<script data-main="lib/main" src="require.js"></script>` }],
    [
      "RequireJS's paths and map",
      "item",
      { "boot.js": `require.config({ baseUrl: "lib", paths: { m: "data" }, map: { "*": { item: "m/todo" } } });` },
    ],
    [
      "webpack's alias",
      "m/todo",
      {
        "build/webpack.base.conf.js": `const path = require("path");
          function resolve(folder) { return path.join(__dirname, "..", folder); }
          module.exports = { resolve: { alias: { m: resolve("lib/data") } } };`,
      },
    ],
    ["webpack's modules", "todo", { "webpack.config.js": `module.exports = { resolve: { modules: ["lib/data"] } };` }],
    [
      "Vite's alias",
      "m/todo",
      {
        "vite.config.ts": `export default { resolve: { alias: [
          { find: "m", replacement: fileURLToPath(new URL("./lib/data", import.meta.url)) }] } };`,
      },
    ],
    [
      "Vite's alias from the root",
      "m/todo",
      { "vite.config.js": `export default { resolve: { alias: { m: "/lib/data" } } };` },
    ],
    [
      "Rollup's alias",
      "item",
      { "rollup.config.mjs": `export default [alias({ entries: { item: "./lib/data/todo.js" } })];` },
    ],
    [
      "an import map",
      "m/todo.js",
      { "index.html": `<script type="importmap">{ "imports": { "m/": "./lib/data/" } }</script>` },
    ],
    ["the server's root", "/data/todo.js", {}],
    [
      "Yarn's resolutions",
      "m",
      {
        ...manifest({ dependencies: { m: "1" }, resolutions: { m: "portal:./lib/data" } }),
        "lib/data/package.json": json({ main: "todo" }),
      },
    ],
    ["another letter case", "./Data/Todo", {}],
    ["a package's exports", "@s/m", { "lib/data/package.json": json({ name: "@s/m", exports: "./todo.js" }) }],
    [
      "a linked package's main",
      "m",
      {
        ...manifest({ dependencies: { m: "file:lib/data" } }),
        "lib/data/package.json": json({ name: "o", main: "todo" }),
      },
    ],
  ])("%s", async (_, specifier, settings) => {
    expectFollowed(await dryRun(project(specifier, settings)));
  });

  test("a link in node_modules", async () => {
    const link = (cwd) => {
      mkdirSync(join(cwd, "node_modules"));
      symlinkSync("../lib/data", join(cwd, "node_modules/m"));
    };
    expectFollowed(await dryRun(project("m/todo", {}), {}, link));
  });

  test.each([
    ["a comment in import()", `import(/* chunk */ "./data/todo").then(({ default: Base }) => Base.extend({}));`],
    ["steal.import", `steal.import("app/lib/data/todo").then((module) => module.default.extend({}));`],
    ["a script with JSX", `${extending("./data/todo")}const view = <p>It's {a ? <b /> : "/"}</p>;`],
  ])("%s", async (_, main) => {
    expectFollowed(await dryRun({ "lib/data/todo.js": TODO, "lib/main.js": main }));
  });

  test("a dot folder", async () => {
    expectFollowed(await dryRun({ "todo.js": TODO, ".storybook/story.js": extending("../todo") }));
  });
});

describe("the option alias", () => {
  test.each([
    [{ m: "lib/data" }, "m/todo"],
    [{ item$: "lib/data/todo.js" }, "item"],
    [{ "m/*": "lib/*/todo.js" }, "m/data"],
  ])("%j explains %s", async (alias, specifier) => {
    expectFollowed(await dryRun(project(specifier, {}), { alias }));
  });

  test("comes from the config file, and must map names to paths", () => {
    const box = sandbox(
      project("m/todo", { "good.json": json({ alias: { m: "lib/data" } }), "bad.json": json({ alias: { m: 1 } }) }),
    );
    expectFollowed(box.json([".", "--config", "good.json"]));
    expect(box.run([".", "--config", "bad.json"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"alias" must be'),
    });
  });
});

test("a config is never run, and one that is broken is passed over", async () => {
  const settings = {
    "webpack.config.js": `throw new Error("run"); module.exports = { resolve: { alias: { m: compute() } } };`,
    "tsconfig.json": `{ "compilerOptions": { "paths": 5 `,
  };
  expect((await dryRun(project("m/todo", settings))).classes).toEqual({ converted: 0, kept: 1 });
});
