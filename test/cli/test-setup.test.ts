// Where and how --test runs its commands.
import { chmodSync, mkdirSync } from "node:fs";
import { delimiter } from "node:path";
import { expect, test } from "vitest";
import { migrate, TestError } from "../../src/api/index.ts";
import { legacy, manifest } from "./sandbox.ts";
import { classes, STAND_INS, testedApp } from "./tested-app.ts";

test("in a workspace, from one of its packages, the tests see the migrated neighbour and ignored files", async () => {
  const check = `const fs = require("node:fs");
    const sibling = fs.readFileSync(require.resolve("models/Hat.js"), "utf8");
    const line = [fs.readFileSync(".env", "utf8"), sibling.includes("class Hat"), process.env.INIT_CWD === process.cwd()];
    fs.appendFileSync(process.env.LOGS + "/seen", line.join(" ") + "\\n");`;
  const { box, run, log } = testedApp("", {
    "package.json": manifest({}, { workspaces: ["packages/*"] }),
    ".gitignore": ".env\nnode_modules\n",
    "packages/models/package.json": manifest({ can: "^5.33.3" }, { name: "models" }),
    "packages/models/Hat.js": legacy(),
    "packages/web/package.json": manifest({ models: "*" }),
    "packages/web/.env": "KEY=1",
    "packages/web/check.cjs": check,
    "node_modules/.bin/runner": "#!/bin/sh\nexec node check.cjs\n",
  });
  chmodSync(box.path("node_modules/.bin/runner"), 0o755);
  box.link("node_modules/models", box.path("packages/models"));
  const options = { cwd: "packages/web", more: { INIT_CWD: box.path("packages/web") } };
  expect((await run(["../..", "--test", "runner", "--install", "true"], options)).status).toBe(0);
  expect(log("seen")).toEqual(["KEY=1 false true", "KEY=1 true true"]);
});

test.each([
  ["package-lock.json", "npm", "install"],
  ["yarn.lock", "yarn", "install"],
  ["pnpm-lock.yaml", "pnpm", "install --no-frozen-lockfile"],
])("with %s, %s installs", async (lock, manager, args) => {
  const { outside, run, log } = testedApp("", { ...classes(1), [lock]: "" });
  outside.write(`bin/${manager}`, '#!/bin/sh\necho "$*" >> "$LOGS/installs"\n');
  chmodSync(outside.path(`bin/${manager}`), 0o755);
  const more = { PATH: outside.path("bin") + delimiter + process.env.PATH };
  expect((await run([".", "--test", "node check.cjs"], { more })).status).toBe(0);
  expect(log("installs")[0]).toContain(args);
});

test("the install runs only when the dependencies differ from the last one's", async () => {
  const check = `note("wanted", read("package.json").replace(/\\s/g, ""));
    if (converted("C2")) fail("no");`;
  const { run, log } = testedApp(check, classes(4));
  await run([".", ...STAND_INS]);
  const changes = log("wanted").filter((text, index, all) => index > 0 && text !== all[index - 1]);
  expect(log("installs").length).toBe(changes.length);
  expect(changes.length).toBeLessThanOrEqual(3);
});

test("a project whose path is full of shell syntax", async () => {
  const { box, run, log } = testedApp("", {});
  const folder = "a b'$(touch pwned)$&";
  mkdirSync(box.path(folder));
  for (const name of ["package.json", "check.cjs"]) box.write(`${folder}/${name}`, box.read(name));
  box.write(`${folder}/;touch pwned;.js`, legacy());
  const before = box.contents();
  expect((await run([folder, ...STAND_INS])).status).toBe(0);
  expect(log("runs").map((path) => path.endsWith(folder))).toEqual([true, true]);
  expect(box.contents()).toEqual(before);
});

test("no command runs where nothing changes, where git refuses, or from a config file", async () => {
  const { box, run, log } = testedApp("", {
    ...classes(1),
    "src/plain.js": "",
    "c.json": '{ "test": "node check.cjs" }',
  });
  expect((await run(["src/plain.js", ...STAND_INS])).stderr).toContain("was not run, since nothing changes");
  expect((await run([".", "--config", "c.json"])).stderr).toContain("only on the command line");
  expect((await run([".", ...STAND_INS.slice(2)])).stderr).toContain("--install needs --test");
  expect((await run([".", "--test", " "])).stderr).toContain("--test needs a command");
  box.write("dirty.txt", "");
  expect((await run([".", ...STAND_INS, "--apply"])).stderr).toContain("uncommitted changes");
  expect([log("runs"), log("installs")]).toEqual([[], []]);
});

test("--check exits 1, and the next step repeats the commands", async () => {
  const { status, stderr } = await testedApp("").run([".", "--test", "node check.cjs", "--install", "true", "--check"]);
  expect(status).toBe(1);
  expect(stderr).toContain(". --test 'node check.cjs' --install true --apply");
});

test("a command that names the user's own folder gets a warning", async () => {
  const { box, run } = testedApp("");
  const { stderr } = await run([".", "--test", `cd ${box.root} && true`, "--install", "true"]);
  expect(stderr).toContain("warning: command-leaves-copy");
});

test("the API reports its progress, rejects with the output, and can be aborted", async () => {
  const { box } = testedApp("");
  const options = { paths: ["."], cwd: box.root, install: "true" };
  const stages: string[] = [];
  const report = await migrate({ ...options, test: "true", onTestProgress: ({ stage }) => stages.push(stage) });
  expect(stages).toEqual(["copy", "before", "install", "after"]);
  expect(report.tests).toMatchObject({ command: "true", runs: 2, installs: ["true"], kept: [] });

  const error = await migrate({ ...options, test: "echo wrong; false" }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(TestError);
  expect(error).toMatchObject({ reason: "fails-before", output: "wrong\n" });

  const controller = new AbortController();
  const onTestProgress = ({ run }) => run && setImmediate(() => controller.abort(new Error("enough")));
  await expect(migrate({ ...options, test: "sleep 600", signal: controller.signal, onTestProgress })).rejects.toThrow(
    "enough",
  );
});
