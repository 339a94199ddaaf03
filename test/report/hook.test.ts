import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { legacy } from "../cli/sandbox.ts";

const inPackage = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** A repository with the manual's pre-commit hook. */
function hooked() {
  const cwd = mkdtempSync(join(tmpdir(), "can-migrate-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
  const run = (command, ...args) => spawnSync(command, args, { cwd, env, encoding: "utf8" });
  function commit(path, text) {
    if (text) writeFileSync(join(cwd, path), text);
    run("git", "add", "--", `:(literal)${path}`);
    return run("git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "test");
  }

  run("git", "init");
  const [hook] = /#!\/bin\/sh\n[^`]*/.exec(readFileSync(inPackage("docs/ci.md"), "utf8"));
  mkdirSync(join(cwd, ".git/hooks"), { recursive: true });
  writeFileSync(join(cwd, ".git/hooks/pre-commit"), hook, { mode: 0o755 });
  mkdirSync(join(cwd, "node_modules/.bin"), { recursive: true });
  symlinkSync(inPackage("bin/can-migrate.js"), join(cwd, "node_modules/.bin/can-migrate"));
  return { run, commit, write: (path, text) => writeFileSync(join(cwd, path), text) };
}

it("refuses a commit with legacy code", () => {
  const { run, commit } = hooked();
  expect(commit("package.json", `{ "dependencies": { "can": "^6.6.3" } }`).status).toBe(0);
  expect(commit("plain.js", "export const a = 1;\n").status).toBe(0);

  const path = "-old [1] é.js";
  const refused = commit(path, `import connectTag from "can-connect/can/tag/tag";\nexport { connectTag };\n`);
  expect(refused.status).toBe(1);
  expect(refused.stderr).toContain("would change");

  expect(run("node_modules/.bin/can-migrate", "--apply", "--force", "--", path).status).toBe(0);
  expect(commit(path).status).toBe(0);
});

it("refuses a legacy class that waits for a file which is not staged", () => {
  const { run, commit } = hooked();
  expect(commit("view.stache", "{{#if(this.a)}}<content />{{/if}}\n").status).toBe(0);
  const component = `import { Component } from "can";
import view from "./view.stache";
Component.extend({ tag: "x-a", view, ViewModel: { a: "boolean" } });\n`;
  expect(commit("a.js", component).status).toBe(1);
  expect(run("node_modules/.bin/can-migrate", "a.js", "--check").stderr).toContain("outside-selection");
});

it("judges what is staged, not what else is on disk", () => {
  const { run, commit, write } = hooked();
  write("draft.js", legacy());
  expect(commit("plain.js", "export const a = 1;\n").status).toBe(0);
  run("git", "add", "draft.js");
  write("draft.js", "export const b = 2;\n");
  expect(commit("plain.js", "export const a = 2;\n").status).toBe(1);
});
