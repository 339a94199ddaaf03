// The commands that a run prints must work when pasted.
import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { BIN, CHECKOUT, CONVERTED, legacy, manifest, sandbox } from "./sandbox.ts";

const scripts = { migrate: "can-migrate src --force" };
const app = { "package.json": manifest({ can: "^5.33.3" }, { scripts }), "src/a.js": legacy(), "other/b.txt": "" };

function install(box) {
  mkdirSync(box.path("node_modules/.bin"), { recursive: true });
  box.link("node_modules/can-migrate-next", CHECKOUT);
  for (const name of ["can-migrate", "can-migrate-next"]) box.link(`node_modules/.bin/${name}`, BIN);
}

function installGlobally(box) {
  mkdirSync(box.path("bin"));
  box.link("bin/can-migrate", BIN);
}

function installNamesake(box) {
  box.write("bin/can-migrate", "#!/bin/sh\nexit 9\n");
  chmodSync(box.path("bin/can-migrate"), 0o755);
}

test.each([
  ["globally", installGlobally, ".", "can-migrate src --force", /^can-migrate src/],
  ["by npx", install, ".", "npx --no-install can-migrate-next src --force", /^npx --no-install can-migrate-next src/],
  ["by npm run in another folder", install, "other", "npm run migrate", /^cd .* && npx --no-install/],
  ["from a clone, beside the old tool", installNamesake, ".", 'node "$BIN" src --force', /^node /],
])("started %s", (_, prepare, cwd, line, form) => {
  const box = sandbox(app);
  prepare(box);
  const env = { PATH: box.path("bin") + delimiter + process.env.PATH, HOME: box.root, BIN, npm_config_offline: "true" };
  const shell = (command) => spawnSync(command, { shell: true, cwd: box.path(cwd), env, encoding: "utf8" });
  const [, command] = /then write them: (.*)/.exec(shell(line).stderr);
  expect(command).toMatch(form);
  expect(shell(command).status).toBe(0);
  expect(box.read("src/a.js")).toContain(CONVERTED);
});

test("no page of the docs has npx look for the old tool's name", () => {
  const pages = ["README.md", ...readdirSync(join(CHECKOUT, "docs")).map((name) => `docs/${name}`)];
  const isRisky = (page) => /npx (-\S+ )*can-migrate(?!-next)/.test(readFileSync(join(CHECKOUT, page), "utf8"));
  expect(pages.filter((page) => page.endsWith(".md") && isRisky(page))).toEqual([]);
});

test("--dry-run is the default, and does not go with --apply", () => {
  const box = sandbox(app);
  const before = box.contents();
  expect(box.run([".", "--dry-run"])).toEqual(box.run(["."]));
  expect(box.run([".", "--dry-run", "--apply", "--force"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("'--dry-run' cannot be used with"),
  });
  expect(box.contents()).toEqual(before);
});

describe("a class that waits for a template", () => {
  const files = {
    ...app,
    "src/card.js": `import { Component } from "can";\nimport view from "./card.stache";\n\nComponent.extend({ tag: "x-card", view });\n`,
    "src/card.stache": "<content />\n",
  };

  test("is not counted as kept, and the next step does everything", () => {
    const box = sandbox(files).commit();
    const { stderr } = box.run(["**/*.js"]);
    expect(stderr).toContain("Waiting    1 class, for files outside this selection: src/card.stache");
    expect(stderr).not.toContain("Kept");
    const commands = stderr.match(/node .* --apply$/gm);
    expect(commands).toHaveLength(1);
    expect(box.shell(commands[0]).status).toBe(0);
    expect(box.read("src/card.js")).toContain("extends StacheElement");
    expect(box.run([".", "--check"]).status).toBe(0);
  });

  test("keeps what was left out out of that command", () => {
    expect(sandbox(files).json(["**/*.js", "!vendor"]).wholeCommand).toMatch(/ '!vendor' --apply$/);
  });

  test("is pending in the report, with its command, even if the template is ignored", () => {
    const { pending, pendingCommand } = sandbox(files).json([".", "--ignore", "*.stache"]);
    expect(pending).toEqual(["src/card.js"]);
    expect(pendingCommand).toContain("--apply");
  });

  test("gets no command if the template is ignored", () => {
    const { stderr } = sandbox(files).run([".", "--ignore", "*.stache", "--apply", "--force"]);
    expect(stderr).toContain("Waiting    1 class, for files that are ignored or cannot be read");
    expect(stderr).not.toContain("--apply");
  });
});
