import { expect, test } from "vitest";
import { migrate, migrateSource, UsageError } from "../../src/api/index.ts";
import { CONVERTED, legacy, manifest, sandbox } from "./sandbox.ts";

test("migrateSource migrates a text and keeps its mark", async () => {
  const { status, text, path } = await migrateSource(`\uFEFF${legacy()}`);
  expect({ status, path }).toEqual({ status: "changed", path: "source.js" });
  expect(text).toMatch(/^\uFEFFimport/);
  expect(text).toContain(CONVERTED);
});

test("migrateSource takes the kind of text from the path", async () => {
  const { text } = await migrateSource(`# Hats\n\n\`\`\`js\n${legacy()}\`\`\`\n`, { path: "hats.md" });
  expect(text).toContain(CONVERTED);
  await expect(migrateSource("", { path: "a.css" })).rejects.toThrow(UsageError);
});

test.each([`${legacy()}(`, `${legacy()}<<<<<<< a\n=======\n>>>>>>> b\n`])(
  "migrateSource returns bad text as it is (%#)",
  async (text) => {
    expect(await migrateSource(text)).toMatchObject({ status: "error", text, position: { line: 6 } });
  },
);

test("migrate reports without writing, and writes when asked", async () => {
  const box = sandbox({ "a.js": legacy() });
  const [file] = (await migrate({ paths: ["."], cwd: box.root })).files;
  expect(file).toMatchObject({ path: "a.js", status: "changed", before: legacy(), written: false });
  expect(file.patch().text).toMatch(/^--- a\/a\.js\n\+\+\+ b\/a\.js\n@@ -1,5 /);
  expect(box.read("a.js")).toBe(legacy());

  await expect(migrate({ paths: ["."], cwd: box.root, apply: true })).rejects.toThrow(UsageError);
  await migrate({ paths: ["."], cwd: box.root, apply: true, force: true });
  expect(box.read("a.js")).toBe(file.after);
});

test("the starting version comes from the nearest package.json that names CanJS", async () => {
  const { root } = sandbox({
    "package.json": manifest({ can: "^3.14.0" }, { workspaces: ["*"] }),
    "old/package.json": manifest({}),
    "old/a.js": "",
    "new/package.json": manifest({ can: "^4.3.0" }),
    "new/a.js": "",
  });
  const from = async (path, options = {}) => (await migrate({ paths: [path], cwd: root, ...options })).from;
  expect([await from("old"), await from("new"), await from("new", { from: 2 })]).toEqual([3, 4, 2]);
  expect(await from(".", { cwd: sandbox({ "a.js": "" }).root, to: 4 })).toBe(3);
});
