import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { Scratch } from "../../src/trials/scratch.ts";
import { sandbox } from "../cli/sandbox.ts";

/** Copies the folder `app` of a sandbox. */
async function copyApp(box, { top = "app", root = "app", beyond = [] as string[] } = {}) {
  const original = { root: box.path(root), top: box.path(top), beyond: beyond.map(box.path) };
  const scratch = await Scratch.of(original, new AbortController().signal);
  onTestFinished(() => scratch.remove());
  const path = (name) => scratch.copyOf(box.path(name));
  const read = (name) => (fs.existsSync(path(name)) ? fs.readFileSync(path(name), "utf8") : undefined);
  return { scratch, path, read };
}

test("no link leads from the copy to the user's files", async () => {
  const box = sandbox({
    "app/packages/ui/index.js": "ui",
    "app/node_modules/x/index.js": "x",
    "lib/package.json": "{}",
    "lib/index.js": "lib",
    "store/y/index.js": "y",
    "secrets/env": "KEY=1",
  });
  box.link("app/node_modules/relative", "../packages/ui");
  box.link("app/node_modules/absolute", box.path("app/packages/ui"));
  box.link("alias", "app");
  box.link("app/node_modules/aliased", box.path("alias/packages/ui"));
  box.link("app/node_modules/lib", "../../lib");
  box.link("app/packages/ui/node_modules", box.path("store"));
  box.link("app/.env", "../secrets/env");
  box.link("app/self", ".");
  box.link("app/loop", "loop");
  box.link("app/log", box.path("app/not-yet.log"));
  const originals = ["app/packages/ui/index.js", "app/node_modules/x/index.js", "lib/index.js", "store/y/index.js"];
  const texts = () => [...originals, "secrets/env"].map(box.read);
  const before = texts();

  const { path, read } = await copyApp(box);
  const modules = ["relative", "absolute", "aliased", "x", "lib", "relative/node_modules/y"];
  for (const name of modules) fs.appendFileSync(path(`app/node_modules/${name}/index.js`), "!");
  for (const name of ["app/self/.env", "app/log"]) fs.appendFileSync(path(name), "!");

  expect([...originals, "app/.env", "app/not-yet.log"].map(read)).toEqual(["ui!!!", "x!", "lib!", "y!", "KEY=1!", "!"]);
  expect(texts()).toEqual(before);
  expect(fs.existsSync(box.path("app/not-yet.log"))).toBe(false);
});

test("the rest of the repository comes along, with only the installs that the project can reach", async () => {
  const box = sandbox({
    "repo/tsconfig.json": "base",
    "repo/node_modules/hoisted/index.js": "hoisted",
    "repo/app/run.sh": "",
    "repo/other/index.js": "other",
    "repo/other/node_modules/big/index.js": "big",
    "tool.tgz": "tarball",
    "unrelated.txt": "",
  });
  fs.chmodSync(box.path("repo/app/run.sh"), 0o755);
  const { path, read } = await copyApp(box, { top: "repo", root: "repo/app", beyond: ["tool.tgz", "missing"] });
  const copied = Object.keys(box.contents()).filter((name) => read(name) !== undefined);
  expect(Object.keys(box.contents()).filter((name) => !copied.includes(name))).toEqual([
    "unrelated.txt",
    "repo/other/node_modules/big/index.js",
  ]);
  expect(fs.statSync(path("repo/app/run.sh")).mode & 0o777).toBe(0o755);
});

test.each(["main", "app"])("git works in the copy of the work tree %s, and changes only the copy", async (root) => {
  const box = sandbox({ "main/a.js": "a" });
  for (const args of [["init"], ["add", "-A"], ["commit", "-m", "Save"], ["worktree", "add", "../app"]]) {
    box.git(args, { cwd: "main" });
  }
  const before = box.contents();
  const { path } = await copyApp(box, { top: root, root });
  const git = (...args) => execFileSync("git", args, { cwd: path(root), encoding: "utf8" });
  git("config", "core.hooksPath", ".husky");
  git("tag", "tested");
  expect(git("log", "--format=%s") + git("status", "--porcelain")).toBe("Save\n");
  expect(box.contents()).toEqual(before);
});

test("each layout takes back the one before it", async () => {
  const box = sandbox({ "app/a.js": "a", "app/b.component": "b" });
  fs.chmodSync(box.path("app/a.js"), 0o555);
  const { scratch, path, read } = await copyApp(box);
  const state = () => ["app/a.js", "app/b.component", "app/b.js"].map(read);
  const lay = (files) => scratch.lay(new Map(files.map(([name, text]) => [box.path(name), text])));

  lay([["app/a.js", "A"], ["app/b.component"], ["app/b.js", "B"]]);
  expect(state()).toEqual(["A", undefined, "B"]);
  expect(fs.statSync(path("app/a.js")).mode & 0o777).toBe(0o555);
  lay([]);
  expect(state()).toEqual(["a", "b", undefined]);
});

test("what an install writes lasts, and what a test writes does not", async () => {
  const box = sandbox({ "app/lock": "old", "app/data/db.json": "[]", "app/gone/c.js": "c" });
  const { scratch, path, read } = await copyApp(box);
  await scratch.keeping(async () => fs.writeFileSync(path("app/lock"), "new lock"));
  await scratch.undoing(async () => {
    fs.mkdirSync(path("app/dist"));
    for (const name of ["app/data/db.json", "app/dist/bundle.js"]) fs.writeFileSync(path(name), "written");
    fs.rmSync(path("app/gone"), { recursive: true });
  });
  const names = ["app/lock", "app/data/db.json", "app/gone/c.js", "app/dist"];
  expect(names.map(read)).toEqual(["new lock", "[]", "c", undefined]);
});
