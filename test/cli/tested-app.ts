import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { BIN, legacy, manifest, sandbox } from "./sandbox.ts";

/** What a stand-in test has at hand. Its log lies outside the project. */
const PRELUDE = `const fs = require("node:fs");
const note = (name, line) => fs.appendFileSync(process.env.LOGS + "/" + name, line + "\\n");
const read = (path) => fs.readFileSync(path, "utf8");
const converted = (name) => read("src/" + name + ".js").includes("class " + name + " extends");
const upgraded = /"can": "\\^6/.test(read("package.json"));
const fail = (message) => { console.log(message); process.exit(1); };
note("runs", process.cwd());
const run = read(process.env.LOGS + "/runs").split("\\n").length - 1;
`;

export const STAND_INS = ["--test", "node check.cjs", "--install", 'echo "$PWD" >> "$LOGS/installs"'];

export const classes = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`src/C${index}.js`, legacy(`C${index}`)]));

/** A committed CanJS 5 app whose tests are the script `check`. */
export function testedApp(check: string, files: Record<string, string> = classes(2)) {
  const box = sandbox({
    "package.json": manifest({ can: "^5.33.3" }),
    "check.cjs": PRELUDE + check,
    ...files,
  }).commit();
  const outside = sandbox();
  mkdirSync(outside.path("tmp"));
  const env = { ...process.env, LOGS: outside.root, TMPDIR: outside.path("tmp"), USERS_FOLDER: `@${box.root}` };
  const log = (name: string) => (existsSync(outside.path(name)) ? outside.read(name).trimEnd().split("\n") : []);

  function start(args: string[], { cwd = ".", more = {} } = {}) {
    const child = spawn(process.execPath, [BIN, ...args], { cwd: box.path(cwd), env: { ...env, ...more } });
    const result = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].setEncoding("utf8").on("data", (text) => (result[name] += text));
    const ended = once(child, "close").then(([status]) => {
      expect(readdirSync(outside.path("tmp")).filter((name) => name.startsWith("can-migrate"))).toEqual([]);
      expect(log("pids").filter(isRunning)).toEqual([]);
      return { ...result, status };
    });
    return { child, ended };
  }

  return {
    box,
    outside,
    log,
    start,
    /** Runs the command, and checks that it leaves neither a copy nor any process of the log `pids`. */
    run: (args: string[], options?) => start(args, options).ended,
    /** The files in which a class is kept for the tests. */
    marked: () =>
      Object.entries(box.contents()).flatMap(([name, text]) => (text.includes("can-migrate/fails-tests") ? name : [])),
  };
}

function isRunning(pid: string): boolean {
  try {
    process.kill(Number(pid), 0);
    // In a container, nothing may be there to collect an orphan that has ended.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
