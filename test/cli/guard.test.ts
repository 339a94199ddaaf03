import { expect, test } from "vitest";
import { CONVERTED, legacy, sandbox } from "./sandbox.ts";

const files = { "package.json": "{}\n", "a.js": legacy(), "notes.txt": "one\n", ".gitignore": "built/\n" };

function expectRefusal(box, args, message, options?) {
  const before = box.contents();
  const { status, stderr } = box.run([...args, "--apply"], options);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(box.contents()).toEqual(before);
  expect(box.run(args, options).status).toBe(0);
  expect(box.run([...args, "--apply", "--force"], options).status).toBe(0);
  expect(box.contents()).not.toEqual(before);
}

test("a clean repository is written to, whatever an install has touched", () => {
  const box = sandbox(files).commit();
  for (const name of ["package.json", "package-lock.json", "yarn.lock", "node_modules/x/x.js"]) box.write(name, "{ }");
  expect(box.run([".", "--apply"]).status).toBe(0);
  expect(box.read("a.js")).toContain(CONVERTED);
  expect(box.git(["status", "--porcelain"])).not.toContain("can-migrate");
});

test("no repository", () => expectRefusal(sandbox(files), ["."], "not in a git repository"));

test.each(["notes.txt", "née file.js"])("uncommitted %s", (name) => {
  const box = sandbox(files).commit();
  box.write(name, "two\n");
  expectRefusal(box, ["."], `uncommitted changes: ${name}`);
});

test("a named file that git ignores", () => {
  expectRefusal(sandbox({ ...files, "built/b.js": legacy() }).commit(), ["built/b.js"], "git ignores built/b.js");
});

test("a project in a folder that the repository around it ignores", () => {
  const box = sandbox({ ...files, "built/app/package.json": "{}", "built/app/b.js": legacy() }).commit();
  expectRefusal(box, ["."], "not in a git repository", { cwd: "built/app" });
});

test("a repository inside the project answers for its own files", () => {
  const box = sandbox({ ...files, "lib/b.js": legacy() });
  for (const args of [["init"], ["add", "-A"], ["commit", "-m", "Save"]]) box.git(args, { cwd: "lib" });
  box.commit().write("lib/b.js", legacy("Cap"));
  expectRefusal(box, ["."], "uncommitted changes: lib");
});

test.each(["--skip-worktree", "--assume-unchanged"])("an edit to a file marked %s", (mark) => {
  const box = sandbox(files).commit();
  box.git(["update-index", mark, "a.js"]);
  box.write("a.js", legacy("Cap"));
  expectRefusal(box, ["."], "git status does not show: a.js");
});

test("a marked file is no obstacle if it is not edited, or not to be written", () => {
  const box = sandbox({ ...files, ".gitattributes": "a.js eol=crlf\n", "config.js": "port = 80;\n" });
  box.write("a.js", legacy().replaceAll("\n", "\r\n"));
  box.commit().git(["update-index", "--skip-worktree", "a.js", "config.js"]);
  box.write("config.js", "port = 8080;\n");
  expect(box.run([".", "--apply"]).status).toBe(0);
  expect(box.read("a.js")).toContain(CONVERTED);
});

test.each([
  ["that its settings ignore", [], "uncommitted changes: lib/b.js"],
  ["to a marked file", ["b.js"], "git status does not show: lib/b.js"],
])("an edit in a submodule %s", (_, marked, message) => {
  const modules = '[submodule "lib"]\n\tpath = lib\n\turl = ./lib\n\tignore = all\n';
  const box = sandbox({ ...files, ".gitmodules": modules, "lib/b.js": legacy() });
  for (const args of [["init"], ["add", "-A"], ["commit", "-m", "Save"]]) box.git(args, { cwd: "lib" });
  box.commit().git(["update-index", "--assume-unchanged", ...marked], { cwd: "lib" });
  box.write("lib/b.js", legacy("Cap"));
  expectRefusal(box, ["."], message);
});
