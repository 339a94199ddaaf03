import { describe, expect, it } from "vitest";
import { Refusal } from "../../src/base/errors.ts";
import { removeValue, setValue } from "../../src/manifest/json-edits.ts";
import { addPackages, moveVersions, targetFor } from "../../src/manifest/update.ts";
import { setYamlValue } from "../../src/manifest/yaml.ts";

function updateManifest(text, { to, packages }) {
  const target = targetFor(to, [JSON.parse(text)], packages);
  return addPackages(moveVersions({ path: "package.json", text }, target), packages, target);
}

const update = (json, to = 6, packages = []) => JSON.parse(updateManifest(JSON.stringify(json), { to, packages }));
const moved = (dependencies, ...rest) => update({ dependencies }, ...rest).dependencies;

describe("versions", () => {
  it.each([
    [
      3,
      {
        can: "^3.14.1",
        "can-stache": "3.15.0",
        "steal-stache": "^3.1.3",
        "done-component": "^1.0.1",
        steal: "^1.12.6",
      },
    ],
    [
      4,
      { can: "^4.3.0", "can-stache": "4.9.0", "steal-stache": "^4.1.5", "done-component": "^2.2.1", steal: "^1.12.6" },
    ],
    [
      5,
      {
        can: "^5.33.3",
        "can-stache": "4.17.21",
        "steal-stache": "^4.1.5",
        "done-component": "^2.2.1",
        steal: "^2.3.0",
      },
    ],
    [
      6,
      { can: "^6.6.3", "can-stache": "5.1.1", "steal-stache": "^5.0.0", "done-component": "^2.2.1", steal: "^2.3.0" },
    ],
  ])("move to CanJS %i", (to, expected) => {
    const old = {
      can: "^2.3.0",
      "can-stache": "^3.0.0",
      "steal-stache": "^3.0.0",
      "done-component": "^0.4.0",
      steal: "^0.16.0",
    };
    expect(moved(old, to)).toEqual(expected);
  });

  it.each([
    ["5.33.3", "6.6.3"],
    ["~5.33.0", "~6.6.3"],
    [">=5", ">=6.6.3"],
    ["5.x", "^6.6.3"],
    ["^4 || ^5", "^6.6.3"],
    [">=4.0.0 <6.0.0", "^6.6.3"],
    ["^6.0.0", "^6.6.3"],
    ["5.0.0-pre.1", "6.6.3"],
    ["*", "^6.6.3"],
    ["latest", "^6.6.3"],
    ["npm:5.33.3", "npm:6.6.3"],
  ])("turn %s into %s", (range, expected) => {
    expect(moved({ can: range })).toEqual({ can: expected });
  });

  it.each(["^6.7.0", "6.6.3", "npm:can@5", "catalog:", "workspace:^5.0.0", "file:../can5", "canjs/canjs#v5.0.0"])(
    "leave %s",
    (can) => {
      expect(moved({ can })).toEqual({ can });
    },
  );

  it("leave other packages, and a steal that will do", () => {
    const others = { "can-use-dom": "^0.1.0", jquery: "^2.0.0", steal: "^2.2.4", constructor: "1.0.0" };
    expect(moved(others)).toEqual(others);
  });

  it("move in every section", () => {
    const sections = [
      "dependencies",
      "devDependencies",
      "peerDependencies",
      "optionalDependencies",
      "overrides",
      "resolutions",
    ];
    const all = (can) => ({ ...Object.fromEntries(sections.map((name) => [name, { can }])), config: { can: "5.0.0" } });
    expect(update(all("^5.0.0"))).toEqual(all("^6.6.3"));
  });
});

describe("beside can", () => {
  it("its packages get the versions that it pins, also lower ones", () => {
    const carets = { can: "^3.14.1", "can-define": "^1.5.7", "can-reflect": "^1.17.5", "can-route": "*" };
    expect(moved(carets, 4)).toEqual({
      can: "^4.3.0",
      "can-define": "2.4.0",
      "can-reflect": "1.17.0",
      "can-route": "4.3.0",
    });
  });

  it("peers keep their ranges", () => {
    const json = { peerDependencies: { "can-stache": "^4.0.0", "can-map": "*" }, devDependencies: { can: "^5.0.0" } };
    expect(update(json).peerDependencies).toEqual({ "can-stache": "^5.1.1", "can-map": "*" });
  });

  it("nothing is pinned if it is not the target's", () => {
    expect(moved({ can: "canjs/canjs#next", "can-stache": "^4.0.0" })["can-stache"]).toBe("^5.1.1");
  });
});

describe("overrides", () => {
  it.each([
    (can) => ({ overrides: { "can@^5": can, widgets: { can }, "@acme/ui": { inner: { can } } } }),
    (can) => ({ overrides: { can: { ".": can, jquery: "2.0.0" }, "can-stache": "$can-stache" } }),
    (can) => ({ resolutions: { "**/can": can, "widgets/can": can, "@acme/ui/**/can": can, "can@npm:^5": can } }),
    (can) => ({ pnpm: { overrides: { can, "can@>=5 <6": can, "widgets@1>can": can, "@acme/ui>can@5": can } } }),
    (can) => ({ workspaces: { catalog: { can }, catalogs: { web: { can } } } }),
  ])("move in each package manager's form (%#)", (json) => {
    expect(update(json("5.33.3"))).toEqual(json("6.6.3"));
  });

  it("of other packages stay", () => {
    const json = {
      resolutions: { "@acme/can": "5.0.0", "can/jquery": "5.0.0" },
      pnpm: { overrides: { "can>a": "5" } },
    };
    expect(update(json)).toEqual(json);
  });

  it("give a new dependency its range, or npm would refuse it", () => {
    expect(update({ overrides: { "can-type": "0.2.3" } }, 6, ["can-type"]).dependencies).toEqual({
      "can-type": "1.1.6",
    });
  });
});

describe("new packages", () => {
  it.each([
    [6, "can-deep-observable", "^1.0.2"],
    [6, "can-connect-tag", "^2.0.0"],
    [5, "can-set-legacy", "^1.0.1"],
    [3, "can-map-define", "^3.1.2"],
    [6, "can-util", "^3.12.0"],
    [3, "can-key", "^1.0.0"],
    [3, "can-model", "^3.1.0"],
    [6, "can-model", "^4.1.2"],
    [3, "jquery", "^3.7.1"],
    [6, "unheard-of", "*"],
  ])("suit CanJS %i: %s", (to, name, range) => {
    expect(moved({}, to, [name])).toEqual({ [name]: range });
  });

  it("are pinned beside can, so that only one copy is installed", () => {
    expect(moved({ can: "^5.0.0" }, 6, ["can-type"])).toEqual({ can: "^6.6.3", "can-type": "1.1.6" });
  });

  it("go where CanJS is, once, and never name the project itself", () => {
    const json = { name: "can-key", devDependencies: { "can-type": "^1.1.6" } };
    expect(update(json, 6, ["can-key", "can-type", "can-value", "can-value"])).toEqual({
      name: "can-key",
      devDependencies: { "can-type": "^1.1.6", "can-value": "^1.1.2" },
    });
  });
});

describe("layout", () => {
  const added = (text) => updateManifest(text, { to: 6, packages: ["can-value", "can-key"] });
  const [key, value] = [`"can-key": "^1.2.1"`, `"can-value": "^1.1.2"`];

  it.each([
    [
      `{\r\n\t"dependencies": {\r\n\t\t"a": "1",\r\n\t\t"can-list": "^4.0.0"\r\n\t},\r\n\t"b": [1,  2.0, "\\u00e9"]\r\n}`,
      `{\r\n\t"dependencies": {\r\n\t\t"a": "1",\r\n\t\t${key},\r\n\t\t"can-list": "^4.2.3",\r\n\t\t${value}\r\n\t},\r\n\t"b": [1,  2.0, "\\u00e9"]\r\n}`,
    ],
    [
      `{\n  "dependencies": { "z": "1", "a": "1" }\n}\n`,
      `{\n  "dependencies": { "z": "1", "a": "1", ${key}, ${value} }\n}\n`,
    ],
    [`{\n  "dependencies": {"z": "1"}\n}`, `{\n  "dependencies": {${key}, ${value}, "z": "1"}\n}`],
    [`{\n    "dependencies": {}\n}`, `{\n    "dependencies": {\n        ${key},\n        ${value}\n    }\n}`],
    [`{\n  "name": "a"\n}\n`, `{\n  "name": "a",\n  "dependencies": {\n    ${key},\n    ${value}\n  }\n}\n`],
    [`{"name":"a"}`, `{"name":"a","dependencies":{"can-key":"^1.2.1","can-value":"^1.1.2"}}`],
    ["{}", `{\n  "dependencies": {\n    ${key},\n    ${value}\n  }\n}`],
  ])("is kept in %j", (before, after) => {
    expect(added(before)).toBe(after);
    expect(added(after)).toBe(after);
  });

  it.each(["{", "[]"])("refuses %s", (text) => {
    expect(() => moveVersions({ path: "package.json", text }, targetFor(6, []))).toThrow(Refusal);
  });

  it.each([
    [`{\n\t"a": ["x"]\n}`, ["a", 1], `{\n\t"a": ["x", "v"]\n}`],
    [`{\n\t"a": {}\n}`, ["a", "b", 0], `{\n\t"a": {\n\t\t"b": [\n\t\t\t"v"\n\t\t]\n\t}\n}`],
    [`{"a":false}`, ["a", "b"], `{"a":{"b":"v"}}`],
  ])("is kept when %j gets a value at %j", (before, path, after) => {
    expect(setValue(before, path, "v")).toBe(after);
  });

  it.each([
    [["a", 0], `{\n  "a": [2],\n  "b": { "c": 3 }\n}`],
    [["a", 1], `{\n  "a": [1],\n  "b": { "c": 3 }\n}`],
    [["b", "c"], `{\n  "a": [1, 2],\n  "b": {}\n}`],
    [["b"], `{\n  "a": [1, 2]\n}`],
    [["d", "e"], `{\n  "a": [1, 2],\n  "b": { "c": 3 }\n}`],
  ])("is kept when %j is removed", (path, after) => {
    expect(removeValue(`{\n  "a": [1, 2],\n  "b": { "c": 3 }\n}`, path)).toBe(after);
  });

  it.each([
    ["a:\r\n    b:   '1' # why\r\n", "b", "^2", "a:\r\n    b:   '^2' # why\r\n"],
    ["a:\n  b: ^1\n", "b", ">=2", 'a:\n  b: ">=2"\n'],
    ["x: &v ^1\na: { b: *v }\n", "b", "^2", "x: &v ^2\na: { b: *v }\n"],
    ["a:\n   b: 1 # why\n\nc: 2\n", "@s/p>can", "6.6.3", 'a:\n   b: 1 # why\n   "@s/p>can": 6.6.3\n\nc: 2\n'],
    ["a: { b: 1 }", "p>can", "^6", "a: { b: 1, p>can: ^6 }"],
  ])("is kept in the YAML %j", (before, key, value, after) => {
    expect(setYamlValue(before, ["a", key], value)).toBe(after);
  });
});
