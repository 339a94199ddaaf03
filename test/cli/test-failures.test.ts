// What --test does when no result can be shown to pass, or it is disturbed.
import { expect, test, vi } from "vitest";
import { classes, STAND_INS, testedApp } from "./tested-app.ts";

/** Never ends, and nor does its child, which has a process group of its own and ignores a request to end. */
const HANG = `{
  const child = require("node:child_process").spawn("sh", ["-c", "trap '' TERM; sleep 600"], { detached: true });
  note("pids", process.pid + "\\n" + child.pid);
  setInterval(() => {}, 1000);
}`;

async function expectRefusal(check, messages, args = STAND_INS) {
  const app = testedApp(check);
  const before = app.box.contents();
  const { status, stdout, stderr } = await app.run([".", ...args, "--apply"]);
  expect([status, stdout]).toEqual([2, ""]);
  for (const message of [...messages, "Nothing was written."]) expect(stderr).toContain(message);
  expect(app.box.contents()).toEqual(before);
  return app;
}

test("tests that fail beforehand", async () => {
  const { log } = await expectRefusal('fail("3 is not 4");', ["fail before the migration", "3 is not 4"]);
  expect([log("runs").length, log("installs").length]).toEqual([1, 0]);
});

test("an install that fails", async () => {
  const args = ["--test", "node check.cjs", "--install", "echo no such version >&2; exit 7"];
  const { log } = await expectRefusal("", ["cannot be installed", "exit code 7", "\nno such version\n"], args);
  expect(log("runs").length).toBe(1);
});

test("tests that fail with every class held back", async () => {
  await expectRefusal('if (upgraded) fail("needs CanJS 5");', [
    "the upgrade itself or an earlier step",
    "needs CanJS 5",
  ]);
});

test.each([
  ["every second time", "run % 2 === 0"],
  ["twice, and then never again", "run === 2 || run === 3"],
  ["from the second time on", "run > 1"],
  ["once, at the very end", 'converted("C0") || run === 8'],
])("tests that fail %s are unreliable", async (_, condition) => {
  await expectRefusal(`if (${condition}) fail("flake");`, ["unreliable", "No class is blamed", "flake"]);
});

test("a linter that refuses the marker", async () => {
  const check = 'if (converted("C1") || read("src/C1.js").includes("TODO")) fail("no-warning-comments");';
  await expectRefusal(check, ["once those have their markers", "C1 in src/C1.js"]);
});

test("tests that hang beforehand", async () => {
  const args = [...STAND_INS, "--test-timeout", "1"];
  await expectRefusal(HANG, ["fail before the migration", "still running after 1 s", "--test-timeout"], args);
});

test("a class that makes the tests hang is kept", async () => {
  const { box, run, marked } = testedApp("", classes(1));
  const command = 'if grep -q "^export class" src/C0.js; then echo $$ >> "$LOGS/pids"; sleep 600; fi';
  const { status } = await run([".", "--test", command, "--install", "true", "--test-timeout", "1", "--apply"]);
  expect([status, marked()]).toEqual([0, ["src/C0.js"]]);
  expect(box.read("src/C0.js")).toContain("still running after 1 s");
});

test("a server that passing tests leave running is ended", async () => {
  const check = `const options = { stdio: "inherit", detached: process.platform === "linux" };
    const server = require("node:child_process").spawn("sleep", ["600"], options);
    note("pids", server.pid);
    server.unref();`;
  const { run, log } = testedApp(check);
  expect((await run([".", ...STAND_INS])).status).toBe(0);
  expect(log("pids").length).toBe(2);
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s ends the tests and removes the copy", async (signal, code) => {
  const { box, start, log } = testedApp(`if (upgraded) ${HANG}`);
  const before = box.contents();
  const { child, ended } = start([".", ...STAND_INS, "--apply"]);
  await vi.waitUntil(() => log("pids").length === 2, { timeout: 60_000, interval: 100 });
  child.kill(signal);
  const { status, stderr } = await ended;
  expect(status).toBe(code);
  expect(stderr).toContain(`Interrupted by ${signal}`);
  expect(box.contents()).toEqual(before);
});

test("an edit that the user makes meanwhile is not overwritten, and nothing is written without it", async () => {
  const edit = 'if (run === 2) fs.appendFileSync(process.env.USERS_FOLDER.slice(1) + "/src/C1.js", "// mine\\n");';
  const { box, run } = testedApp(edit);
  const before = box.contents();
  const { status, stderr } = await run([".", ...STAND_INS, "--apply"]);
  expect(status).toBe(2);
  expect(stderr).toContain("src/C1.js changed on disk while the tests ran");
  expect(box.contents()).toEqual({ ...before, "src/C1.js": `${before["src/C1.js"]}// mine\n` });
});

test("an edit to a file that is not written gets a warning", async () => {
  const { run } = testedApp('fs.appendFileSync(process.env.USERS_FOLDER.slice(1) + "/check.cjs", "\\n");');
  const { status, stderr } = await run([".", ...STAND_INS, "--apply"]);
  expect(status).toBe(0);
  expect(stderr).toContain("edited-during-tests: check.cjs changed");
});
