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
