import { lstatSync } from "node:fs";
import { relative } from "node:path";
import { describe, expect, test } from "vitest";
import { isBundle } from "../../src/files/bundles.ts";
import { findScope } from "../../src/run/scope.ts";
import { CONVERTED, legacy, sandbox } from "../cli/sandbox.ts";

const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));
const selected = async (box, paths, { ignore = [], cwd = "." } = {}) =>
  [...(await findScope({ paths, ignore, cwd: box.path(cwd) })).selection.files.keys()]
    .map((path) => relative(box.root, path))
    .sort();

describe("arguments", () => {
  const files = empty(
    "a.js",
    "a.css",
    "a.min.js",
    ".hidden/b.js",
    "src/c.stache",
    "src/d/E.HTML",
    "src/[id].js",
    "src/i.js",
    "old (é)/f.js",
    "node_modules/g/g.js",
    "bower_components/h.js",
  );

  test.each([
    [["."], ["a.js", "old (é)/f.js", "src/[id].js", "src/c.stache", "src/d/E.HTML", "src/i.js"]],
    [["**/*.js"], ["a.js", "old (é)/f.js", "src/[id].js", "src/i.js"]],
    [["./*"], ["a.js"]],
    [["src/[!c]*.*"], ["src/[id].js", "src/i.js"]],
    [["**/[!a-f].js"], ["src/i.js"]],
    [["!(a).js", "src/!(i).js"], ["src/[id].js"]],
    [
      ["{a,a.min,gone}.js", "{node_modules/g,src}/[gi].js"],
      ["a.js", "src/i.js"],
    ],
    [["src/*.{stache,HTML}"], ["src/c.stache"]],
    [["{src/d,old*}/*"], ["old (é)/f.js", "src/d/E.HTML"]],
    [["src/[id].js"], ["src/[id].js"]],
    [["old (é)/**/*.js"], ["old (é)/f.js"]],
    [
      ["src/", "src/i.js", "!**/*.stache", "!src/d"],
      ["src/[id].js", "src/i.js"],
    ],
    [
      ["s*/d", "{old*,gone}/"],
      ["old (é)/f.js", "src/d/E.HTML"],
    ],
    [[".hidden"], [".hidden/b.js"]],
    [["**/.hidden/*.js"], [".hidden/b.js"]],
    [["a.min.js", "a.css", "node_modules/g/g.js"], ["a.min.js"]],
  ])("%j selects %j", async (paths, expected) => {
    expect(await selected(sandbox(files), paths)).toEqual(expected);
  });

  test.each([
    [["d"], ["src/[id].js", "src/c.stache", "src/i.js"]],
    [["*.js"], ["src/c.stache", "src/d/E.HTML"]],
    [["[!i]*.*"], ["src/i.js"]],
    [
      ["src/d/**", "./src/[id].js"],
      ["src/c.stache", "src/i.js"],
    ],
  ])("--ignore %j leaves %j", async (ignore, expected) => {
    expect(await selected(sandbox(files), ["src", "src/i.js"], { ignore })).toEqual(expected);
  });

  test("a folder includes the dot folders that load the project's modules", async () => {
    const box = sandbox({
      "src/todo.js": "",
      ".storybook/story.js": `import "@app/todo";`,
      ".storybook/body.html": "",
      ".generator/model.js": `import "./<%= name %>";`,
      ".cache/story.js": `import "../src/todo";`,
    });
    expect(await selected(box, ["."])).toEqual([".storybook/body.html", ".storybook/story.js", "src/todo.js"]);
  });

  test("a folder gives files of any name", async () => {
    const names = ["#a/b.js", "c\nd/e\nf.js", "g\\h.js", "!i.js", "{j}/(k).js"].sort();
    expect(await selected(sandbox(empty(...names)), ["."])).toEqual(names);
  });

  test("an absolute glob needs no current folder", async () => {
    const box = sandbox(files);
    expect(await selected(box, [box.path("src/*.stache")], { cwd: "old (é)" })).toEqual(["src/c.stache"]);
  });
});

describe("what git ignores", () => {
  const files = {
    ...empty("a.js", "dist/b.js", "src/c.gen.js", "src/keep.gen.js"),
    ".gitignore": "dist/\n*.gen.js\n",
    "src/.gitignore": "!keep.gen.js\n",
  };

  test.each([true, false])("is left out (repository: %s)", async (isRepository) => {
    const box = isRepository ? sandbox(files).commit() : sandbox(files);
    expect(await selected(box, ["."])).toEqual(["a.js", "src/keep.gen.js"]);
    expect(await selected(box, ["{dist/b,a}.js", "{dist,gone}/*.js"])).toEqual(["a.js"]);
    await expect(selected(box, ["dist"])).rejects.toThrow("No file matches dist");
  });

  test("does not include a file that is tracked all the same", async () => {
    const box = sandbox(files).commit();
    box.git(["add", "--force", "dist/b.js"]);
    expect(await selected(box, ["**/b.js"])).toEqual(["dist/b.js"]);
  });
});

describe("the project's root", () => {
  const rootOf = async (box, path, cwd = ".") =>
    relative(box.root, (await findScope({ paths: [path], cwd: box.path(cwd) })).root);

  test("is the nearest package.json, else the git root, else the current folder", async () => {
    const box = sandbox(empty("app/package.json", "app/src/a.js", "loose/deep/b.js"));
    expect(await rootOf(box, "app/src/a.js")).toBe("app");
    expect(await rootOf(box, "deep/b.js", "loose")).toBe("loose");
    expect(await rootOf(box.commit(), "deep/b.js", "loose")).toBe("");
  });

  test("is the whole workspace", async () => {
    const box = sandbox({ "package.json": '{"workspaces": ["*"]}', "app/package.json": "{}", "app/a.js": "" });
    expect(await rootOf(box, ".", "app")).toBe("");
  });
});

describe("symbolic links", () => {
  function linked() {
    const box = sandbox({
      "app/package.json": "{}",
      "app/lib/a.js": legacy(),
      "app/src/b.js": "",
      "out/c.js": legacy(),
      "out/package.json": "{}",
    });
    const links = {
      "a.js": "../lib/a.js",
      lib: "../lib",
      loop: "..",
      "c.js": "../../out/c.js",
      out: "../../out",
      "gone.js": "nowhere",
    };
    for (const [name, target] of Object.entries(links)) box.link(`app/src/${name}`, target);
    return box;
  }

  test("stay links, and a file that is reached twice is done once", () => {
    const box = linked();
    expect(box.statuses(["src", "--apply", "--force", "--no-package-json"], { cwd: "app" })).toEqual({
      "lib/a.js": "changed",
      "src/b.js": "unchanged",
      "src/c.js": "skipped",
      "src/out": "skipped",
    });
    expect(lstatSync(box.path("app/src/a.js")).isSymbolicLink()).toBe(true);
    expect(box.read("app/src/a.js")).toContain(CONVERTED);
  });

  test.each([".", "**/*.js", "src/c.js", "src/out", "src/out/c.js", "src/out/*.js"])(
    "never take %s out of the project",
    (path) => {
      const box = linked();
      expect(box.run([path, "--apply", "--force"], { cwd: "app" }).status).toBe(0);
      expect(box.read("out/c.js")).toBe(legacy());
    },
  );
});

describe("bundles", () => {
  const minified = "a(function(b,c){var d=b+c;return d});".repeat(100);

  test.each([
    [true, `/*! licence */\n${minified}`],
    [true, "/*!\n * CanJS - 2.3.35\n */\nvar can = {};\n"],
    [false, `${legacy()}const address = /${"(?:[0-9a-f]{1,4}:){6}".repeat(200)}/;\n`],
    [false, `${legacy()}const image = "data:image/png;base64,${"QUJD".repeat(5000)}";\n`],
    [false, `${legacy()}const rows = ${JSON.stringify(Array(500).fill({ a: 1, b: "c" }))};\n`],
  ])("are told from source (%#)", (expected, text) => {
    expect(isBundle("a.js", text)).toBe(expected);
  });

  test("are skipped unless they are named", () => {
    const box = sandbox({ "app.js": legacy() + minified });
    expect(box.statuses(["."])).toEqual({ "app.js": "skipped" });
    expect(box.statuses(["app.js"])).toMatchObject({ "app.js": "changed" });
  });
});
