import { describe, expect, test } from "vitest";
import { isGenerated } from "../../src/base/generated.ts";
import { errorsIn, migrateFiles } from "../harness/fixtures.ts";
import { syntaxErrorsIn } from "../harness/parses.ts";

const BODY = 'DefineMap.extend({ size: "number", get label() { return this.size; } })';
const esm = (from = "can") => `import { DefineMap } from "${from}";\nexport default ${BODY};\n`;
const commonjs = `const DefineMap = require("can-define/map/map");\nmodule.exports = ${BODY};\n`;
const amd = `define(["can-define/map/map"], function (DefineMap) {\n  return ${BODY};\n});\n`;
const withHelper = 'import { DefineMap } from "can";\nexport default DefineMap.extend({ open: "htmlbool" });\n';

async function migrated(files, options = {}) {
  const { output, results } = await migrateFiles({ "package.json": "{}", ...files }, options);
  expect(errorsIn(results)).toEqual([]);
  expect(await syntaxErrorsIn(output)).toEqual([]);
  return output;
}
const modulesIn = (files) => Object.keys(files).filter((path) => isGenerated(files[path]));

describe("the compatibility module", () => {
  test.each([
    ["a.js", esm(), "can-compat.js", 'import "./can-compat.js";', /^import \{.*\} from "can";$/m],
    ["a.ts", esm(), "can-compat.ts", 'import "./can-compat";', /@ts-nocheck/],
    [
      "a.mjs",
      esm("//unpkg.com/can@5/core.mjs"),
      "can-compat.mjs",
      'import "./can-compat.mjs";',
      /"\/\/unpkg.com\/can@6\/everything.mjs"/,
    ],
    ["a.js", commonjs, "can-compat.js", 'require("./can-compat.js");', /^const \w+ = require\("can-[\w-]+"\);$/m],
    ["a.js", amd, "can-compat.js", '"./can-compat"]', /^define\(function \(require, exports\) \{$/m],
  ])("follows %s, which holds %j", async (name, text, module, load, form) => {
    const output = await migrated({ [name]: text });
    expect(modulesIn(output)).toEqual([module]);
    expect(output[name]).toContain(load);
    expect(output[module]).toMatch(form);
  });

  test.each([
    [["src/a/x.js", "src/b/y.js", "test/z.js"], "src/can-compat.js"],
    [["public/js/x.js", "public/js/models/y.js", "demo/z.js"], "public/js/can-compat.js"],
    [["index.js", "src/x.js"], "src/can-compat.js"],
  ])("for %j stands at %s", async (paths, place) => {
    expect(modulesIn(await migrated(Object.fromEntries(paths.map((path) => [path, esm()]))))).toEqual([place]);
  });

  test("is one for each package", async () => {
    const output = await migrated({ "a/package.json": "{}", "a/x.js": esm(), "b/package.json": "{}", "b/x.js": esm() });
    expect(modulesIn(output)).toEqual(["a/can-compat.js", "b/can-compat.js"]);
  });

  test("is one for two formats only where a bundler mixes them", async () => {
    const files = { "a.js": esm(), "b.js": esm(), "c.js": commonjs };
    expect(modulesIn(await migrated(files))).toHaveLength(2);
    const bundled = { ...files, "package.json": '{ "devDependencies": { "webpack": "^5" } }' };
    expect(modulesIn(await migrated(bundled))).toEqual(["can-compat.js"]);
  });

  test("leaves a file of its name that is not ours", async () => {
    const output = await migrated({ "a.js": esm(), "can-compat.js": "mine();\n" });
    expect(output["can-compat.js"]).toBe("mine();\n");
    expect(output["a.js"]).toContain('import "./can-compat-2.js";');
  });

  test("gets the missing parts from a later run, though it is edited and not selected", async () => {
    const first = await migrated({ "a.js": esm() });
    const edited = `${first["can-compat.js"].replace("isPrototype ?", "isPrototype /* mine */ ?")}mine();\n`;
    const later = await migrated(
      { ...first, "can-compat.js": edited, "b.js": withHelper },
      { unselected: ["can-compat.js"] },
    );
    const [, parts] = edited.split('from "can";\n');
    expect(parts).toContain("/* mine */");
    expect(later["can-compat.js"].split(parts)).toHaveLength(2);
    expect(later["can-compat.js"].match(/^(export )?function \w+/gm)).toEqual([
      "function wrapMethod",
      "export function htmlbool",
    ]);
    expect(later["b.js"]).toContain('import { htmlbool } from "./can-compat.js";');
    expect(await migrated(later)).toEqual(later);
  });

  test("is imported by a page's module script, and not by a classic one", async () => {
    const output = await migrated({
      "module.html": `<script type="module">\n${withHelper}</script>\n`,
      "classic.js": 'var Door = can.DefineMap.extend({ open: "htmlbool" });\n',
    });
    expect(output["module.html"]).toContain('import { htmlbool } from "./can-compat.js";');
    expect(output["classic.js"]).toContain("function htmlbool(value)");
  });

  test.each([
    [
      "a class with plain props",
      'import { DefineMap } from "can";\nexport default DefineMap.extend({ size: "number" });\n',
    ],
    [
      "a class that is converted already",
      'import { ObservableObject } from "can";\nexport class Hat extends ObservableObject { get a() { return 1; } }\n',
    ],
  ])("is not written for %s", async (_, text) => {
    expect(modulesIn(await migrated({ "a.js": text }))).toEqual([]);
  });
});
