import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { projectWarnings } from "../../src/manifest/warnings.ts";

function warningsFor(json, files = {}, options = {}) {
  const folder = mkdtempSync(join(tmpdir(), "can-migrate-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return projectWarnings({ manifests: [{ folder, json }], to: 6, cwd: folder, ...options });
}

const idsFor = (...input) => warningsFor(...input).map(({ id, path }) => `${id} ${path}`);

const doneApp = {
  dependencies: { "can-component": "^4.6.0", "can-define": "^2.8.0", "done-ssr": "^3.0.0", steal: "^2.1.0" },
  browserslist: ["ie 11"],
  steal: { plugins: ["steal-stache"] },
};

it("warns a DoneJS app of server rendering and IE 11", () => {
  expect(idsFor(doneApp)).toEqual(["done-ssr package.json", "internet-explorer package.json"]);
});

it("says nothing of classes when none are written", () => {
  expect(idsFor(doneApp, {}, { to: 5 })).toEqual([]);
  expect(idsFor(doneApp, {}, { writesClasses: false })).toEqual(["done-ssr package.json"]);
});

it.each([
  [{ start: "done-serve --port 80" }, ["done-ssr package.json"]],
  [{ start: "done-serve --static", develop: "done-serve --develop" }, ["done-ssr package.json"]],
  [{ start: "done-serve --static" }, []],
])("warns of done-serve if %j renders on the server", (scripts, expected) => {
  expect(idsFor({ scripts, dependencies: { "done-serve": "^3.1.0" } })).toEqual(expected);
});

it("names packages that cannot follow", () => {
  const dependencies = {
    can: "canjs/canjs#v5.0.0",
    "can-jquery": "^3.0.0",
    "can-util": "^3.0.0",
    "can-map": "workspace:*",
  };
  expect(warningsFor({ dependencies }).map(({ id, message }) => `${id} ${message.split(" ")[0]}`)).toEqual([
    "package-not-moved can",
    "package-left-behind can-jquery",
  ]);
});

const env = `{ "presets": ["@babel/preset-env"] }`;

it.each([
  [{ browserslist: { production: ["IE >= 10"] } }, {}, ["internet-explorer package.json"]],
  [{ browserslist: ["defaults", "not ie 11", "not IE <= 10"] }, { ".browserslistrc": "# ie 11\nchrome 90" }, []],
  [
    {},
    { ".browserslistrc": "> 1%\nie 11", ".babelrc": env },
    ["internet-explorer .browserslistrc", "babel-es5 .babelrc"],
  ],
  [{}, { ".babelrc": env }, ["babel-es5 .babelrc"]],
  [{ browserslist: ["defaults"] }, { ".babelrc": env }, []],
  [{ babel: { presets: ["es2015"] } }, {}, ["babel-es5 package.json"]],
  [
    {},
    { "babel.config.js": "module.exports = { presets: [['@babel/env', { targets: { ie: '11' } }]] }" },
    ["internet-explorer babel.config.js", "babel-es5 babel.config.js"],
  ],
  [{}, { "babel.config.json": `{ "presets": [["@babel/preset-env", { "targets": { "esmodules": true } }]] }` }, []],
  [{}, { ".babelrc": `{ "presets": [["@babel/env", { "exclude": ["transform-classes"] }]] }` }, []],
  [{}, { ".babelrc": `{ "env": { "test": { "presets": ["react"] } } }` }, []],
  [{}, { "tsconfig.json": `{ /* a */ "compilerOptions": { "target": "ES5", } }` }, ["typescript-es5 tsconfig.json"]],
  [
    {},
    { "tsconfig.json": `{ "extends": "./base" }`, "base.json": `{ "compilerOptions": { "target": "es5" } }` },
    ["typescript-es5 base.json"],
  ],
  [
    {},
    {
      "tsconfig.json": `{ "extends": "./base", "compilerOptions": { "target": "es2020" } }`,
      "base.json": `{ "compilerOptions": { "target": "es5" } }`,
    },
    [],
  ],
  [{}, { "tsconfig.json": `{ "extends": "./tsconfig.json"`, ".babelrc": "{" }, []],
])("reads the build settings %j %j", (json, files, expected) => {
  expect(idsFor(json, files)).toEqual(expected);
});
