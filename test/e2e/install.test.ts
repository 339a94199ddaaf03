import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import {
  filesUnder,
  inRepository,
  makeTemporaryFolder,
  readFiles,
  removeFolder,
  writeFiles,
} from "../harness/files.ts";
import { installedNode } from "../harness/installs.ts";
import { npm, run } from "../harness/run.ts";
import { SAMPLE_APP } from "../harness/sample-app.ts";

const { engines } = JSON.parse(readFileSync(inRepository("package.json"), "utf8"));

let folder, clone;

/** A repository of the working tree as it is now, so that packing never rebuilds the dist/ that other tests use. */
beforeAll(async () => {
  folder = makeTemporaryFolder();
  clone = join(folder, "clone");
  const listed = await run(inRepository(), "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const path of listed.split("\0").filter((one) => one && existsSync(inRepository(one)))) {
    cpSync(inRepository(path), join(clone, path));
  }
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((one) => [
    "-c",
    one,
  ]);
  for (const args of [["init"], ["add", "-A"], ["commit", "-m", "Save"]]) await run(clone, "git", ...settings, ...args);
  return () => removeFolder(folder);
});

async function pack() {
  await npm(clone, "ci", "--ignore-scripts");
  const printed = await npm(clone, "pack", "--pack-destination", folder);
  return join(folder, printed.trim().split("\n").at(-1));
}

describe.each([
  ["npm pack", pack],
  ["a git URL", () => `git+${pathToFileURL(clone)}`],
])("installed from %s", (name, specifier) => {
  let user;
  const bin = (command) => join(user, "node_modules/.bin", command);
  beforeAll(async () => {
    user = join(folder, name);
    writeFiles(user, { "package.json": '{ "type": "module" }' });
    await npm(user, "install", "--engine-strict", await specifier());
  });

  test("it migrates the sample app", async () => {
    const app = join(user, "app");
    cpSync(SAMPLE_APP, app, { recursive: true });
    expect(await run(app, bin("can-migrate"), ".", "--format", "html")).toContain("<!doctype html>");
    await run(app, bin("can-migrate"), ".", "--apply", "--force");
    expect(readFiles(app)["main.js"]).toContain("extends StacheElement");
    expect(await run(app, bin("can-migrate"), ".", "--check")).toBe("");
  });

  test.each([
    ["oldest", engines.node],
    ["newest", "22"],
  ])("it gives the same results on the %s Node of %s, with no warning", async (which, range) => {
    const node = await installedNode(range, which);
    const results = [process.execPath, node].map((program, index) => {
      const app = join(user, `app-${which}-${index}`);
      cpSync(SAMPLE_APP, app, { recursive: true });
      const { status, stderr } = spawnSync(program, [bin("can-migrate"), ".", "--apply", "--force"], { cwd: app });
      return { status, printed: String(stderr), files: readFiles(app) };
    });
    expect(results[1]).toEqual({ ...results[0], status: 0 });
    expect(results[1].files["main.js"]).toContain("extends StacheElement");
  });

  test("it explains an id", async () => {
    expect(await run(user, bin("can-migrate"), "--explain", "done-ssr")).toContain("done-ssr");
  });

  test("it holds only what it needs", () => {
    const needed =
      /^(package\.json|README\.md|LICENSE|jscodeshift\.cjs|bin\/.*|docs\/.*\.md|dist\/([^/]+\.js|THIRD-PARTY-LICENCES\.txt)|dist\/types\/.*\.d\.ts|node_modules\/.*)$/;
    expect(filesUnder(join(user, "node_modules/can-migrate-next")).filter((path) => !needed.test(path))).toEqual([]);
  });

  test("its API runs, and its types resolve", async () => {
    const use = `import { migrateSource } from "can-migrate-next";
      const { status } = await migrateSource('import { DefineMap } from "can"; export const A = DefineMap.extend({});');
      console.log(status);
      // @ts-expect-error: this holds only if the types were found.
      void (status === "no such status");`;
    writeFiles(user, { "use.js": use, "use.ts": use });
    expect(await run(user, process.execPath, "use.js")).toBe("changed\n");
    const tsc = inRepository("node_modules/.bin/tsc");
    expect(await run(user, tsc, "--noEmit", "--strict", "--module", "nodenext", "use.ts")).toBe("");
  });
});
