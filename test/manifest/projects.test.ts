import { describe, expect, test } from "vitest";
import { migrate } from "../../src/api/index.ts";
import { legacy, manifest, sandbox } from "../cli/sandbox.ts";

const COMPONENT = `import { Component } from "can";\nComponent.extend({ tag: "my-app", view: "Hi", ViewModel: {} });\n`;

/** A dry run. `json` and `text` give a file as the run would leave it. */
async function run(files, options = {}) {
  const report = await migrate({ paths: ["."], cwd: sandbox(files).root, ...options });
  const text = (name) => report.files.find(({ path }) => path === name)?.after ?? files[name];
  const warned = (id) => report.warnings.filter((warning) => warning.id === id).map(({ message }) => message);
  return { ...report, text, warned, json: (name = "package.json") => JSON.parse(text(name)) };
}

const installed = (packages) =>
  Object.fromEntries(
    Object.entries(packages).map(([name, json]) => [`node_modules/${name}/package.json`, JSON.stringify(json)]),
  );

describe("an invalid package.json", () => {
  test("stops the run with its place and the cause", () => {
    const box = sandbox({ "package.json": `{\n  "name": "app",\n}\n`, "a.js": legacy() });
    const before = box.contents();
    const { status, stderr } = box.run([".", "--apply", "--force"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: package\.json:3:1: It is not valid JSON: Expected .*property name/);
    expect(box.contents()).toEqual(before);
  });

  test.each([
    ["package.json", "[]", "package.json: It does not hold an object."],
    ["package.json", "", "package.json: It is not valid JSON"],
    ["lib/package.json", "<<<<<<< ours\n{}\n=======\n{}\n>>>>>>> theirs\n", "lib/package.json:1:1: It holds merge"],
    ["pnpm-workspace.yaml", "catalog: [", "pnpm-workspace.yaml: It is not valid YAML"],
  ])("%s with %j is refused", async (name, text, message) => {
    await expect(run({ "package.json": "{}", "lib/a.js": legacy(), [name]: text })).rejects.toThrow(message);
  });

  test("that speaks for no selected file is a warning", async () => {
    const { warned } = await run({ "package.json": "{}", "a.js": legacy(), "broken/package.json": "{" });
    expect(warned("invalid-settings")).toEqual([expect.stringContaining("broken/package.json")]);
  });
});

describe("the starting version", () => {
  test.each([
    [2, { "a.js": `can.Component.extend({ tag: "a-b", template: can.view("note") });` }],
    [2, { "a.js": `define(["can/map"], function (Map) {});` }],
    [2, { "a.js": "can.Map.extend({});", "a.stache": `<a can-click="save"></a>` }],
    [2, { "a.html": `<script src="//canjs.com/release/2.3.27/can.jquery.js"></script>`, "a.js": "" }],
    [3, { "a.js": `import "can-component";`, "a.stache": `<a ($click)="save()"></a>` }],
    [4, { "a.html": `<script src="https://unpkg.com/can@4.3/dist/global/can.js"></script>` }],
    [5, { "a.js": `// This was can.view("note").\nimport DefineMap from "can-define/map/map";` }],
    [5, { "a.js": legacy("A"), "b.js": legacy("B"), "c.js": "can.view('c');", "d.md": "can.view('d')" }],
  ])("is %i by the code %j", async (version, files) => {
    expect((await run({ "package.json": manifest({ jquery: "^2.0.0" }), ...files })).from).toBe(version);
  });

  test("is said to come from the code, unless --from gives it", async () => {
    const files = { "a.js": "can.route.ready();\n" };
    expect((await run(files)).warned("version-from-code")).toEqual([expect.stringMatching(/route\.ready.* CanJS 2\./)]);
    expect((await run(files, { from: 3 })).warned("version-from-code")).toEqual([]);
  });

  test("is the installed one if the range does not tell", async () => {
    const files = {
      "package.json": manifest({ can: "latest" }),
      "a.js": "",
      ...installed({ can: { version: "3.9.0" } }),
    };
    expect((await run(files)).from).toBe(3);
  });
});

describe("a pnpm workspace", () => {
  const settings = (can, stache, web) =>
    `packages:\n    - "*"\n\n# Shared\ncatalog:\n    can: ${can} # the framework\ncatalogs:\n    web: { can: "${web}" }\n    old:\n        can: ^3.0.0\noverrides:\n    can-stache: '${stache}'\n`;
  const files = {
    "package.json": "{}",
    "pnpm-workspace.yaml": settings("^4.3.0", "4.9.0", "~5.33.0"),
    ...Object.fromEntries(
      Object.entries({ a: "catalog:", b: "catalog:web", c: "catalog:default", d: "catalog:old" }).flatMap(
        ([name, can]) => [
          [`${name}/package.json`, manifest({ can }, { name })],
          [`${name}/hat.js`, legacy()],
        ],
      ),
    ),
  };

  test("takes its version from the catalogs, and moves those that it uses", async () => {
    const { from, text, json, installs, warned } = await run(files, { paths: ["a", "b", "c"] });
    expect(from).toBe(4);
    expect(text("pnpm-workspace.yaml")).toBe(settings("^6.6.3", "5.1.1", "~6.6.3"));
    expect(json("a/package.json").dependencies.can).toBe("catalog:");
    expect(installs).toEqual([{ folder: ".", command: "pnpm install && pnpm dedupe" }]);
    expect([...warned("package-not-moved"), ...warned("catalog-shared")]).toEqual([]);
  });

  test("names the packages that a catalog takes along", async () => {
    const { warned } = await run(files, { paths: ["a"] });
    expect(warned("catalog-shared")).toEqual([expect.stringContaining("can-migrate c/hat.js --from 4 --apply")]);
  });
});

test.each([
  [{}, "npm install"],
  [{ "yarn.lock": "" }, "yarn install"],
  [{ "package.json": manifest({ can: "^5.0.0" }, { pnpm: {} }) }, "pnpm install && pnpm dedupe"],
  [{ "bun.lock": "" }, "bun install"],
  [{ "package.json": manifest({ can: "^5.0.0" }, { packageManager: "yarn@4.1.0" }) }, "yarn install && yarn dedupe"],
])("the package manager of %j is named", async (files, command) => {
  const { installs } = await run({ "package.json": manifest({ can: "^5.0.0" }), "a.js": legacy(), ...files });
  expect(installs).toEqual([{ folder: ".", command }]);
});

test("a package that was only found beside can is declared", async () => {
  const { json } = await run({
    "package.json": manifest({ can: "^5.0.0" }),
    "a.js": `import "can-dom-mutate/node";\nimport "can-use-dom";\nimport "react-view-model";\n${legacy()}`,
    "README.md": `import "can-kefir";`,
  });
  expect(json().dependencies).toMatchObject({ "can-dom-mutate": "2.0.9", "react-view-model": "^1.0.1" });
  expect(Object.keys(json().dependencies).filter((name) => /kefir|use-dom/.test(name))).toEqual([]);
});

test("nothing is installed for a page that maps CanJS to a CDN", async () => {
  const page = `<script type="importmap">{ "imports": { "can": "https://unpkg.com/can@5/core.mjs" } }</script>`;
  const { manifests, text } = await run({ "package.json": "{}", "a.js": legacy(), "index.html": page });
  expect(text("index.html")).toContain("can@6/everything.mjs");
  expect(manifests).toEqual([]);
});

describe("one copy", () => {
  const tree = {
    can: { version: "5.33.3", dependencies: { "can-assign": "1.3.3", "can-stache": "4.17.21", "can-route": "4.4.9" } },
    "can-assign": { version: "1.3.3", dependencies: { "can-reflect": "^1.0.0" } },
    "can-reflect": { version: "1.18.0" },
    "can-route": { version: "4.4.9" },
    "can-stache": { version: "4.17.21" },
    tool: { version: "1.0.0", dependencies: { "can-stache": "^4.0.0" } },
  };
  const lockFiles = {
    node_modules: installed(tree),
    "the lock file": {
      "package-lock.json": JSON.stringify({
        packages: Object.fromEntries(Object.entries(tree).map(([name, json]) => [`node_modules/${name}`, json])),
      }),
    },
    "the first format of the lock file": {
      "package-lock.json": JSON.stringify({
        dependencies: JSON.parse(JSON.stringify(tree).replaceAll("dependencies", "requires")),
      }),
    },
  };
  const hoisted = async (others, files) => {
    const { json } = await run({ "package.json": manifest({ can: "^5.0.0" }, others), "a.js": legacy(), ...files });
    return Object.keys(json().dependencies).filter((name) => name in tree && name !== "can");
  };

  test.each(Object.entries(lockFiles))("needs what a tool holds on to, by %s", async (_, files) => {
    expect(await hoisted({}, files)).toEqual([]);
    expect(await hoisted({ devDependencies: { tool: "1" } }, files)).toEqual(["can-stache"]);
  });

  test("needs what a tool holds on to through a copy of its own", async () => {
    const own = { "tool/node_modules/can-route": { version: "4.0.0", dependencies: { "can-stache": "^4.0.0" } } };
    const tool = { version: "1.0.0", dependencies: { "can-route": "4.0.0" } };
    const files = installed({ ...tree, tool, ...own });
    expect(await hoisted({ devDependencies: { tool: "1" } }, files)).toEqual(["can-stache"]);
  });

  test("needs it at the root of a workspace", async () => {
    const { json } = await run({
      "package.json": `{ "workspaces": ["app"] }`,
      "app/package.json": manifest({ can: "^5.0.0", tool: "1" }),
      "app/a.js": legacy(),
      ...installed(tree),
    });
    expect(json().devDependencies).toEqual({ "can-stache": "5.1.1" });
    expect(json("app/package.json").dependencies).not.toHaveProperty("can-stache");
  });

  test.each([
    ["4.13.0", "^4.13.7"],
    ["4.13.6", undefined],
  ])("of can-view-scope %s must suit can-stache-element, which does not list it", async (version, range) => {
    const { json } = await run({
      "package.json": manifest({ "can-component": "^4.6.0" }),
      "a.js": COMPONENT.replace('{ Component } from "can"', 'Component from "can-component"'),
      ...installed({ "can-view-scope": { version } }),
    });
    expect(json().dependencies["can-view-scope"]).toBe(range);
  });

  test("needs all that outlives can where there are overrides", async () => {
    expect(await hoisted({ overrides: { lodash: "4" } }, installed(tree))).toEqual(["can-reflect"]);
  });
});

describe("a library for an older CanJS", () => {
  const project = (library, others = {}, files = {}) =>
    run({
      "package.json": manifest({ can: "^5.0.0", widgets: "^1.0.0" }, others),
      "a.js": `import "widgets/tabs";\n${legacy()}`,
      ...installed({ widgets: { version: "1.0.0", ...library } }),
      ...files,
    });
  const forFive = { dependencies: { "can-component": "^4.6.0", "can-define": "^2.7.0" } };

  test.each([
    [{}, { overrides: { widgets: { "can-component": "5.0.1" } } }],
    [{ "yarn.lock": "" }, { resolutions: { "widgets/can-component": "5.0.1" } }],
    [{ "pnpm-lock.yaml": "" }, { pnpm: { overrides: { "widgets>can-component": "5.0.1" } } }],
  ])("gets the app's, with %j", async (files, expected) => {
    const { json, warned } = await project(forFive, {}, files);
    expect(json()).toMatchObject(expected);
    expect(warned("library-overridden")).toEqual([expect.stringMatching(/^widgets .*\(can-component \^4\.6\.0\)/)]);
  });

  test("gets it from StealJS too, through a module that overwrites nothing", async () => {
    const steal = { devDependencies: { steal: "^2.3.0" }, steal: { configDependencies: ["mine"] } };
    const { json, text } = await project(forFive, steal, { "steal-overrides.js": "// Mine\n" });
    expect(json().steal.configDependencies).toEqual(["mine", "./steal-overrides-2"]);
    expect(text("steal-overrides-2.js")).toContain('var libraries = ["widgets"];');
    expect(text("steal-overrides.js")).toBe("// Mine\n");
  });

  test("is only named if its code could not run", async () => {
    const { json, warned } = await project({ dependencies: { can: "^3.0.0" } });
    expect(json().overrides).toBeUndefined();
    expect(warned("library-too-old")).toEqual([expect.stringMatching(/^widgets .*\(can \^3\.0\.0\)/)]);
  });

  test("gets it as a peer, or the install would fail", async () => {
    const { json } = await project({ peerDependencies: { can: "^3.0.0" } });
    expect(json().overrides).toEqual({ widgets: { can: "^6.6.3" } });
  });

  test("is none if its ranges allow the target", async () => {
    const { warnings } = await project({ peerDependencies: { can: ">=5" }, dependencies: { "can-map": "^4.0.0" } });
    expect(warnings).toEqual([]);
  });
});

test.each([
  [{ steal: { configDependencies: ["live-reload"] } }, COMPONENT, 1],
  [{ scripts: { develop: "steal-tools live-reload" } }, COMPONENT, 1],
  [{}, `${COMPONENT}import.meta.hot?.accept();\n`, 1],
  [{}, COMPONENT, 0],
  [{ steal: { configDependencies: ["live-reload"] } }, legacy(), 0],
])("live reload is warned of where it would define an element again (%#)", async (others, code, count) => {
  const { warned } = await run({ "package.json": manifest({ can: "^5.0.0" }, others), "a.js": code });
  expect(warned("live-reload")).toHaveLength(count);
});

describe("the end of server rendering", () => {
  const files = { "package.json": manifest({ can: "^5.0.0", "done-serve": "^3.0.0" }), "a.js": legacy() };

  test("is known before anything is written", async () => {
    const box = sandbox(files);
    const seen = [];
    const beforeWriting = (warnings) => void seen.push(warnings[0].id, box.read("a.js"));
    await migrate({ paths: ["."], cwd: box.root, apply: true, force: true, beforeWriting });
    expect(seen).toEqual(["done-ssr", legacy()]);
  });

  test("is the command's first line, with both ways on", () => {
    const [first, ...rest] = sandbox(files).run([".", "--apply", "--force"]).stderr.split("\n");
    expect(first).toMatch(/^package\.json: warning: done-ssr: .*done-serve.*--can-version 5.*--static/);
    expect(rest.filter((line) => line.includes("done-ssr"))).toEqual([]);
  });
});
