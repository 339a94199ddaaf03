import { join } from "node:path";
import { expect, test } from "vitest";
import { migrate } from "../../src/api/index.ts";
import { inRepository, inTemporaryFolder, readFiles, writeFiles } from "../harness/files.ts";
import { openJsdom } from "../harness/jsdom.ts";
import { runProgram } from "../harness/programs.ts";

const browser = openJsdom();
const manifest = JSON.stringify({ dependencies: { can: "^5.33.3" } });

// Between them, these need every repair that keeps state, or that would do its work twice.
const CASES = [
  "repairs/getters-get-the-instance.js",
  "repairs/resolver-on-list-is-released.js",
  "repairs/undefined-items.js",
  "silent/kept-classes-share-converted-data.js",
  "silent/list-replace-with-promise.js",
  "silent/patch-listener.js",
];

test("two packages that each load their own repairs behave as they did", () =>
  inTemporaryFolder(async (cwd) => {
    const cases = Object.entries(readFiles(inRepository("fixtures/behaviour"), CASES));
    const inPackages = ["first", "second"].flatMap((name) => [
      [`${name}/package.json`, manifest],
      ...cases.map(([path, text]) => [`${name}/${path}`, text]),
    ]);
    const paths = inPackages.map(([path]) => path).filter((path) => path.endsWith(".js"));
    const program = `const cases = [${paths.map((path) => `require("./${path}").default`).join(", ")}];
      export default async function (kit) {
        for (const run of cases) await run(kit);
      }`;
    writeFiles(cwd, { "package.json": manifest, ...Object.fromEntries(inPackages) });
    const runOn = (can) => {
      writeFiles(cwd, { "main.js": program });
      return runProgram(browser, can, join(cwd, "main.js"));
    };

    const before = await runOn(5);
    writeFiles(cwd, { "main.js": "" });
    await migrate({ cwd, paths: ["."], apply: true, force: true, jobs: 1 });

    const modules = Object.entries(readFiles(cwd)).filter(([path]) => path.endsWith("can-compat.js"));
    expect(modules.map(([path, text]) => [path, text.includes("// list-patches: ")])).toEqual([
      ["first/can-compat.js", true],
      ["second/can-compat.js", true],
    ]);
    expect(before.filter((line) => line.startsWith("!"))).toEqual([]);
    expect(await runOn(6)).toEqual(before);
  }));

test("a package gets no repair that only an unrelated package calls for", () =>
  inTemporaryFolder(async (cwd) => {
    const list = 'import { DefineList } from "can";\nexport const names = new DefineList([]);\n';
    writeFiles(cwd, {
      "package.json": manifest,
      "plain/package.json": manifest,
      "plain/names.js": list,
      "replacing/package.json": manifest,
      "replacing/names.js": `${list}export const load = (others) => names.replace(others);\n`,
    });
    await migrate({ cwd, paths: ["."], apply: true, force: true, jobs: 1 });

    const holders = Object.entries(readFiles(cwd)).filter(([, text]) => text.includes("// list-replace: "));
    expect(holders.map(([path]) => path)).toEqual(["replacing/can-compat.js"]);
  }));

test("each-of-missing-list is noticed only where the loops are not repaired", async () => {
  const noticesOf = (source) =>
    inTemporaryFolder(async (cwd) => {
      writeFiles(cwd, { "package.json": manifest, "rows.js": source, "rows.stache": "{{#each(rows)}}{{.}}{{/each}}" });
      const { notices } = await migrate({ cwd, paths: ["."], jobs: 1 });
      return notices.map(({ id }) => id);
    });
  const converted = 'import { DefineMap } from "can";\nexport const Table = DefineMap.extend({ rows: "any" });\n';
  const withoutClasses =
    'import { restModel } from "can";\nexport const connect = (Map) => restModel({ Map, url: "/rows" });\n';

  expect(await noticesOf(converted)).not.toContain("each-of-missing-list");
  expect(await noticesOf(withoutClasses)).toContain("each-of-missing-list");
});
