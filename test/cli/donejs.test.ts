import { describe, expect, test } from "vitest";
import { migrate } from "../../src/api/index.ts";
import { before, KILL } from "./interruptions.ts";
import { manifest, sandbox } from "./sandbox.ts";

const component = (tag) =>
  `<can-component tag="${tag}">\n  <style>p {}</style>\n  <view><p></p></view>\n</can-component>\n`;
const PLUGINS = { "done-autorender": "^2.6.3", "done-component": "^2.2.1" };

const app = (steal = {}, others = {}) => ({
  "package.json": manifest(
    { can: "^5.33.3", ...PLUGINS, steal: "^2.3.0" },
    { main: "app/index.stache!done-autorender", steal: { directories: { lib: "src" }, ...steal }, ...others },
  ),
  "src/index.stache": '<html><head></head><body><can-import from="~/pages/home.component"/></body></html>\n',
  "src/pages/home.component": component("home-page"),
  "src/pages/admin/users.component": component("users-page"),
});

async function migrated(files, options = {}) {
  const box = sandbox(files);
  const report = await migrate({ cwd: box.root, paths: ["."], apply: true, force: true, ...options });
  const warning = (id) => report.warnings.filter((one) => one.id === id).map(({ message }) => message);
  return { box, report, warning, json: JSON.parse(box.read("package.json")) };
}

describe("package.json of a DoneJS app", () => {
  test("names the new modules, and loses the plugins", async () => {
    const steal = {
      plugins: ["done-component", "steal-less"],
      ext: { component: "done-component" },
      meta: { "app/pages/home.component": { deps: ["app/pages/admin/users.component!"] } },
      envs: { test: { main: ["fixtures", "index.stache!done-autorender"] } },
    };
    const scripts = { build: "steal-tools --main app/index.stache!done-autorender --quiet" };
    const { json, warning } = await migrated(app(steal, { scripts }));
    expect(json.main).toBe("app/index");
    expect(json.scripts.build).toBe("steal-tools --main app/index --quiet");
    expect(json.steal).toEqual({
      directories: { lib: "src" },
      plugins: ["steal-less", "steal-stache"],
      meta: { "app/pages/home": { deps: ["app/pages/admin/users"] } },
      envs: { test: { main: ["fixtures", "index"] } },
    });
    expect(Object.keys(json.dependencies).filter((name) => /^(done|steal)-/.test(name))).toEqual(["steal-stache"]);
    expect(warning("done-plugin")).toEqual([]);
  });

  test.each([
    [
      ["~/pages/**/", "~/pages/**/*.component"],
      ["~/pages/**/", "~/pages/admin/users", "~/pages/home"],
    ],
    ["app/pages/*.component", ["app/pages/home"]],
    [["pages/**/*.component", "!pages/admin/*.component"], ["~/pages/home"]],
    [["~/pages/*.{js,component}"], ["~/pages/*.{js,component}"]],
    [
      ["app/pages/home.component!", "app/other"],
      ["app/pages/home", "app/other"],
    ],
  ])("keeps the bundles of %j", async (bundle, expected) => {
    expect((await migrated(app({ bundle }))).json.steal.bundle).toEqual(expected);
  });

  test("has StealJS read the package that a page maps to", async () => {
    const files = app({ plugins: ["can"] }, { devDependencies: { "can-route-hash": "^1.0.1" } });
    const page = '<script>steal = { map: { "can-route-pushstate": "can-route-hash" } };</script>\n';
    const { json } = await migrated({ ...files, "development.html": page });
    expect(json.steal.plugins).toEqual(["can", "can-route-hash"]);
  });

  test("loses a plugin that no file ever used", async () => {
    const { json } = await migrated({
      "package.json": manifest({ can: "^5.33.3", ...PLUGINS }, { steal: { plugins: ["can", "done-component"] } }),
      "hat.js": 'import { DefineMap } from "can";\nexport default DefineMap.extend({});\n',
    });
    expect(json.steal.plugins).toEqual(["can"]);
    expect(Object.keys(json.dependencies).filter((name) => name in PLUGINS)).toEqual([]);
  });

  test("keeps the plugins on the way to CanJS 5", async () => {
    const { box, json } = await migrated(app(), { from: 4, to: 5 });
    expect(json.dependencies).toMatchObject(PLUGINS);
    expect(box.contents()).toHaveProperty(["src/pages/home.component"]);
  });

  test("is spelled out in a warning if it may not be written", async () => {
    const { warning } = await migrated(app({ plugins: ["can", "done-component"] }), { packageJson: false });
    expect(warning("settings-needed")).toEqual([expect.stringContaining('set main to "app/index"; ')]);
    expect(warning("settings-needed")[0]).toContain('remove "done-component" from steal.plugins');
  });
});

test("a package that leaves StealJS 0.x gets the plugins for what it loads", async () => {
  const { json } = await migrated({
    "package.json": manifest({ can: "^2.3.35", steal: "^0.16.0" }, { system: { main: "main" } }),
    "main.js": 'import "can/map/";\nimport "./main.less!";\nimport "./main.stache!";\n',
  });
  expect(json.system.plugins).toEqual(["steal-less", "steal-stache"]);
  expect(json.dependencies).toMatchObject({ "steal-less": "^1.3.4", "steal-stache": "^5.0.0" });
});

describe("part of a DoneJS app", () => {
  test("waits for the files that name it, and says which", async () => {
    const files = app({ bundle: ["~/pages/**/*.component"] });
    const { box, report, json, warning } = await migrated(files, { paths: ["src/pages"] });
    expect(report.pending).toEqual(["src/index.stache", "src/pages/home.component"]);
    expect(json.steal.bundle).toEqual(["~/pages/**/*.component", "~/pages/admin/users"]);
    expect(warning("done-plugin")).toEqual([
      expect.stringMatching(/^done-component .* src\/pages\/home\.component\./),
      expect.stringMatching(/^done-autorender .* package\.json\./),
    ]);

    await migrate({ cwd: box.root, paths: report.pending, apply: true, force: true });
    expect(JSON.parse(box.read("package.json"))).toMatchObject({
      main: "app/index",
      steal: { bundle: ["~/pages/admin/users", "~/pages/home"] },
    });
    expect(box.read("package.json")).not.toContain("done-");
  });

  test.each(Object.keys(PLUGINS))("--skip %s leaves that plugin, and replaces the other", async (name) => {
    const { json, warning } = await migrated(app(), { skip: [name] });
    expect(Object.keys(json.dependencies).filter((one) => one in PLUGINS)).toEqual([name]);
    expect(warning("done-plugin")).toEqual([expect.stringContaining(name)]);
  });
});

describe("a run that stops among the new and the old files", () => {
  const files = app({ bundle: ["~/pages/**/*.component"] });

  // The first rename is the journal's, and deleting comes last.
  test.each([
    ["is killed with some files new", before("renameSync", 4, KILL)],
    ["finds the disk full", before("writeFileSync", 4, 'throw Object.assign(new Error("full"), { code: "ENOSPC" })')],
    ["is killed with one old file gone", before("unlinkSync", 2, KILL)],
  ])("loses nothing if it %s, and the next run finishes it", async (_, interruption) => {
    const expected = (await migrated(files)).box.contents();
    const box = sandbox(files).commit();
    expect(box.run([".", "--apply"], interruption).status).not.toBe(0);

    const left = box.contents();
    expect(left).not.toEqual(expected);
    for (const stem of ["src/pages/home", "src/pages/admin/users"]) {
      const isWhole = ["js", "stache", "css"].every((kind) => left[`${stem}.${kind}`] === expected[`${stem}.${kind}`]);
      expect(isWhole || left[`${stem}.component`] === files[`${stem}.component`], stem).toBe(true);
    }
    expect(box.run([".", "--apply"]).status).toBe(0);
    expect(box.contents()).toEqual(expected);
  });
});

describe("StealJS's settings for classes", () => {
  const classes = (base, steal = {}) => ({
    "package.json": manifest({ can: "^5.33.3", steal: "^2.3.0" }, { steal }),
    "hat.js": base,
    "cap.js": 'import Hat from "./hat";\nexport default Hat.extend({ peak: "any" });\n',
  });
  const COMMONJS = 'var DefineMap = require("can-define/map/map");\nmodule.exports = DefineMap.extend({});\n';
  const MODULE = 'import { DefineMap } from "can";\nexport default DefineMap.extend({});\n';

  test("are not needed among ES modules", async () => {
    const { json, warning } = await migrated(classes(MODULE));
    expect([json.steal, warning("steal-es5")]).toEqual([{}, []]);
  });

  test("are written where an ES module extends a native class", async () => {
    const { json, warning, report } = await migrated(classes(COMMONJS));
    expect([json.steal, warning("steal-es5")]).toMatchObject([{ forceES5: false, treeShaking: false }, []]);
    expect(report.notices.map(({ id }) => id)).toContain("steal-native-classes");
  });

  test("are left to a project that has Babel settings of its own", async () => {
    const steal = { babelOptions: { presets: ["es2015-no-commonjs"] } };
    const { json, warning } = await migrated(classes(COMMONJS, steal));
    expect([json.steal, warning("steal-es5")]).toEqual([steal, [expect.stringMatching(/cap\.js.*hat\.js/)]]);
  });
});
