import { chmodSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { migrate, migrateSource } from "../../src/api/index.ts";
import { renderJson } from "../../src/report/json.ts";
import { transforms } from "../../transforms/index.ts";
import { CONVERTED, legacy, sandbox } from "../cli/sandbox.ts";

const count = transforms.length;
afterAll(() => void (transforms.length = count));

/** Moves each old-*.js to new-*.js, or else to other-*.js, with a part that is no source beside it. */
transforms.push({
  name: "test/move",
  version: 6,
  summary: "",
  runsFirstFor: ({ path }) => path.includes("/old-"),
  file(file) {
    if (!file.path.includes("/old-")) return;
    const paths = ["/new-", "/other-"].map((prefix) => file.path.replace("/old-", prefix));
    const path = paths.find((one) => file.project.canCreate(one));
    if (!path) return;
    file.createFile(path, file.text.replace("BREAK", "("));
    file.createFile(`${path}.txt`, "");
    file.delete();
  },
});

const files = { "package.json": "{}", "old-hat.js": legacy() };
const run = (box, options = {}) => migrate({ cwd: box.root, paths: ["."], packageJson: false, ...options });
const operationsIn = (report) => Object.fromEntries(report.files.map(({ path, operation }) => [path, operation]));

describe("a run that creates and deletes files", () => {
  test("migrates a new file like any other, and reports each as changed", async () => {
    const box = sandbox(files).commit();
    const report = await run(box, { apply: true });
    expect(box.read("new-hat.js")).toContain(CONVERTED);
    expect(box.contents()).not.toHaveProperty(["old-hat.js"]);
    expect(report.files.every(({ status, written }) => status === "changed" && written)).toBe(true);
    expect(operationsIn(JSON.parse(renderJson(report)))).toMatchObject({
      "new-hat.js": "create",
      "old-hat.js": "delete",
    });
  });

  test.each([
    ["UTF-8", Buffer.from(legacy())],
    ["Latin-1", Buffer.from(`// caf\xe9\n${legacy()}`, "latin1")],
    ["UTF-16", Buffer.from(`\uFEFF${legacy()}`, "utf16le")],
  ])("gives a diff that git applies to the same bytes, in %s", async (_, bytes) => {
    const [patched, applied] = [0, 1].map(() => sandbox({ ...files, "old-hat.js": bytes }).commit());
    const report = await run(patched);
    patched.git(["apply"], { input: Buffer.concat(report.files.map(({ patch }) => patch().bytes)) });
    await run(applied, { apply: true });
    expect(patched.contents()).toEqual(applied.contents());
    expect(applied.bytes("new-hat.js").subarray(0, 8)).toEqual(bytes.subarray(0, 8));
  });

  test("never takes the name of a file, even one that git ignores", async () => {
    const box = sandbox({ ...files, ".gitignore": "new-*\n", "new-hat.js": "mine();\n" }).commit();
    await run(box, { apply: true });
    expect(box.read("new-hat.js")).toBe("mine();\n");
    expect(box.read("other-hat.js")).toContain(CONVERTED);
  });

  test("refuses to create what git would ignore", async () => {
    const box = sandbox({ ...files, ".gitignore": "new-*\n" }).commit();
    await expect(run(box, { apply: true })).rejects.toThrow(/git would ignore new-hat\.js/);
    expect(box.read("old-hat.js")).toBe(legacy());
  });

  test("leaves the old file, if a new one does not parse", async () => {
    const box = sandbox({ ...files, "old-hat.js": `${legacy()}BREAK\n` });
    const report = await run(box, { apply: true, force: true });
    expect(report.files).toMatchObject([
      { path: "old-hat.js", status: "error", reason: expect.stringContaining("new-hat.js") },
    ]);
    expect(Object.keys(box.contents()).sort()).toEqual(["old-hat.js", "package.json"]);
  });

  test.each(["cap.js", "old-hat.js"])("is finished later, if %s cannot be written", async (locked) => {
    const more = { ...files, "old-cap.js": legacy("Cap"), "cap.js": legacy("Cap") };
    const [box, undisturbed] = [sandbox(more).commit(), sandbox(more).commit()];
    chmodSync(box.path(locked), 0o444);
    expect((await run(box, { apply: true })).warnings.map(({ id }) => id)).toContain("write-unfinished");
    expect(box.read("old-hat.js")).toBe(legacy());

    chmodSync(box.path(locked), 0o644);
    expect((await run(box, { apply: true })).summary.errors).toBe(0);
    await run(undisturbed, { apply: true });
    expect(box.contents()).toEqual(undisturbed.contents());
  });

  test("is not open to a text alone", async () => {
    expect((await migrateSource(legacy(), { path: "old-hat.js" })).text).toContain(CONVERTED);
  });
});
