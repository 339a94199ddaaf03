import { describe, expect, test } from "vitest";
import { sandbox } from "../cli/sandbox.ts";
import { dryRun, extending, json, messagesIn, TODO } from "./projects.ts";

const CARD = `import { Component } from "can";\nComponent.extend({ tag: "info-card", view: "<content/>" });\n`;
const GLOBAL = `window.User = can.DefineMap.extend({ name: "string" });\n`;

describe("a class is kept, and its marker names", () => {
  test.each([
    ["@data/todo", { "models/todo.js": TODO, "main.js": extending("@data/todo") }],
    ["./models/todo-#{./flag}", { "models/todo-a.js": TODO, "main.js": extending("./models/todo-#{./flag}") }],
    [
      "@s/models",
      {
        "models/package.json": json({ name: "@s/models", main: "dist/index.js" }),
        "models/src/todo.js": TODO,
        "web/package.json": "{}",
        "web/main.js": extending("@s/models"),
      },
    ],
    [
      "@data/todo",
      { "todo.js": TODO, "all.js": `export { default } from "@data/todo";`, "main.js": extending("./all") },
    ],
    [
      "all.coffee",
      { "todo.js": TODO, "all.coffee": `module.exports = require "./todo"`, "main.js": extending("./all") },
    ],
    ["main.ts", { "todo.js": TODO, "main.ts": `import Base = require("./todo");\nBase.extend({});` }],
    [
      "main.js",
      {
        "todo.js": TODO,
        "main.js": `import * as all from "./todo";\nObject.values(all).map((one) => one.extend({}));`,
      },
    ],
    ["views/home.jsp", { "card.js": CARD, "views/home.jsp": `<%@page %><info-card>Hello</info-card>` }],
    ["home.pug", { "card.js": CARD, "home.pug": "div\n  info-card Hello\n" }],
    ["home.html", { "card.js": CARD, "home.html": `<script type="text/template"><info-card>Hi</info-card></script>` }],
    ["Page.vue", { "card.js": CARD, "Page.vue": `<template><info-card>Hi</info-card></template>` }],
    ["me.html", { "user.js": GLOBAL, "me.html": `<script>var Admin = User.extend({{ props | json }});</script>` }],
    ["me.php", { "user.js": GLOBAL, "me.php": `<script>var Admin = User.extend(<?= $props ?>);</script>` }],
  ])("%s", async (place, files) => {
    const report = await dryRun(files);
    expect(report.classes).toEqual({ converted: 0, kept: 1 });
    expect(messagesIn(report)).toEqual([expect.stringContaining(place)]);
  });
});

test.each([
  ["webpack's externals", "webpack.config.js", `exports.externals = { record: "Shop.Todo" };`, extending("record")],
  ["a federated module", "webpack.config.js", `f({ exposes: { "./Item": "./data/todo" } });`, extending("shop/Item")],
  ["a virtual module", "vite.config.js", `if (id === "virtual:m") load("/data/todo.js");`, extending("virtual:m")],
  ["an injected name", "rollup.config.js", `inject({ Record: resolve("data/todo.js") });`, "Record.extend({});"],
  ["a package of RequireJS", "boot.js", `require.config({ packages: [{ name: "m", main: "todo" }] });`, extending("m")],
  ["a pattern's match", "webpack.config.js", `new Replace(/APP_MODEL/, "./data/todo.js");`, extending("./APP_MODEL")],
  ["a missing file's class", "webpack.config.js", "", `import Todo from "./generated";\nTodo.extend({});`],
  [
    "an exposed global",
    "webpack.config.js",
    `rule({ test: require.resolve("./data/todo.js"), loader: "expose-loader", options: { exposes: "Record" } });`,
    "window.Record.extend({});",
  ],
  [
    "the name of one of Node's modules",
    "rollup.config.js",
    `virtual({ domain: 'export { default as Todo } from "./data/todo.js"' });`,
    `import { Todo } from "domain";\nTodo.extend({});`,
  ],
  ["a generated barrel", "webpack.config.js", "", `import { Todo } from "#models";\nTodo.extend({});`],
  ["a replaced request", "webpack.config.js", "", extending("./data/todo-APP_TARGET")],
])("only the class that %s stands for is kept", async (_, path, config, main) => {
  const other = TODO.replace("Todo", "Other");
  const report = await dryRun({ "data/todo.js": TODO, "data/other.js": other, [path]: config, "main.js": main });
  expect(messagesIn(report)).toEqual([expect.stringMatching(/^Todo is kept: main.js/)]);
});

describe("nothing is kept for", () => {
  test.each([
    [
      "a missing stylesheet",
      { "main.js": `import "./todo.css";\nimport "./todo";\nexport const mix = (a) => a.extend({});` },
    ],
    ["a package that is not installed", { "main.js": `import "./todo";\n${extending("backbone")}` }],
    [
      "a declared package of the same name",
      { "package.json": json({ dependencies: { todo: "1" } }), "main.js": extending("todo") },
    ],
    ["an installed package of the same name", { "node_modules/todo/index.js": "", "main.js": extending("todo") }],
    ["an alias of another module", { "main.js": extending("@data/note") }],
    ["a glob of other modules", { "main.js": `import.meta.glob("./pages/*.js").a.extend({});` }],
    ["a context of other modules", { "main.js": `require.context("./", true, /_spec\\.js$/)("a").extend({});` }],
    [
      "a spy on the module",
      { "main.js": `import * as all from "./todo";\nspyOn(all, "a");\nexport const mix = (a) => a.extend({});` },
    ],
    ["a test that is named after it", { "main.js": `import "./todo";\nsuite("app/todo", (a) => a.extend({}));` }],
    ["a backup of a user", { "main.js.orig": extending("./todo") }],
    ["a module that is only loaded", { "main.js": "import(`./${name}.js`);\nexport const mix = (a) => a.extend({});" }],
    ["a server's class of the same name", { "todo.py": "from models import Todo\nTodo.extend(rows)\n" }],
    ["a broken script that names another module", { "main.coffee": `require("./note").extend {}` }],
  ])("%s", async (_, files) => {
    expect((await dryRun({ "todo.js": TODO, ...files })).classes).toEqual({ converted: 1, kept: 0 });
  });

  test("a tag without children or bindings", async () => {
    const report = await dryRun({ "card.js": CARD, "home.jsp": `<info-card class="<%= kind %>"></info-card>` });
    expect(report.classes).toEqual({ converted: 1, kept: 0 });
  });

  test("a class that a page only constructs, beside one that it extends", async () => {
    const page = `<script>User.extend(<?= $props ?>); new Cart();</script>`;
    const report = await dryRun({ "user.js": GLOBAL, "cart.js": GLOBAL.replace("User", "Cart"), "me.php": page });
    expect(messagesIn(report)).toEqual([expect.stringMatching(/User is kept/)]);
  });
});

test("the summary and the report say what could not be followed", () => {
  const box = sandbox({
    "package.json": json({ dependencies: { can: "5.33.3" } }),
    "todo.js": TODO,
    "main.js": `import "./todo.css";\nimport Todo from "@data/todo";\nimport("./" + new Todo().name);\n`,
    "jot.coffee": `Todo = require "./todo"`,
  });
  expect(box.run(["."]).stderr).toContain(
    `Unfollowed 3 places: jot.coffee (another language), main.js:2 (@data/todo), main.js:3 ("./" + new Todo().name)`,
  );
  expect(box.json(["."]).unfollowed).toEqual([
    { path: "jot.coffee", kind: "other-language" },
    { path: "main.js", kind: "unresolved-import", specifier: "@data/todo", line: 2 },
    { path: "main.js", kind: "computed-import", specifier: `"./" + new Todo().name`, line: 3 },
  ]);
});
