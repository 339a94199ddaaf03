import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished, vi } from "vitest";

// Each of these tests starts several processes.
vi.setConfig({ testTimeout: 120_000 });

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(CHECKOUT, "bin/can-migrate.js");

/** A file that the step to CanJS 6 converts. */
export const legacy = (name = "Hat") =>
  `import { DefineMap } from "can";\n\nexport const ${name} = DefineMap.extend({\n  size: "number"\n});\n`;
export const CONVERTED = "extends ObservableObject";

export const manifest = (dependencies, others = {}) =>
  `${JSON.stringify({ name: "app", ...others, dependencies }, null, 2)}\n`;

/** A folder with these files, removed when the test ends. */
export function sandbox(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "can-migrate-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];

  const box = {
    root,
    path,
    write(name, content) {
      fs.mkdirSync(dirname(path(name)), { recursive: true });
      fs.writeFileSync(path(name), content);
    },
    bytes: (name) => fs.readFileSync(path(name)),
    read: (name) => fs.readFileSync(path(name), "utf8"),
    link: (name, target) => fs.symlinkSync(target, path(name)),
    git: (args, { cwd = ".", input } = {}) =>
      execFileSync("git", [...identity, ...args], { cwd: path(cwd), input, stdio: "pipe" }).toString(),
    commit() {
      for (const args of [["init"], ["add", "-A"], ["commit", "-m", "Save"]]) box.git(args);
      return box;
    },
    /** Every file outside `.git`, byte for byte. */
    contents: () =>
      Object.fromEntries(
        fs
          .readdirSync(root, { recursive: true })
          .filter((name) => !/^\.git(\/|$)/.test(name) && fs.lstatSync(path(name)).isFile())
          .map((name) => [name, fs.readFileSync(path(name), "latin1")]),
      ),
    run: (args, { cwd = ".", node = [] } = {}) => spawn(process.execPath, [...node, BIN, ...args], path(cwd)),
    /** Runs a line of shell, in which `can-migrate` is this checkout's. */
    shell: (line) =>
      spawn("bash", ["-c", `can-migrate() { "$0" "$BIN" "$@"; }; BIN=$1; ${line}`, process.execPath, BIN], root),
    json: (args, options?) => JSON.parse(box.run([...args, "--format", "json"], options).stdout),
    /** The status of each reported file that was there before, by path. */
    statuses(args, options?) {
      const existing = box.json(args, options).files.filter(({ operation }) => operation !== "create");
      return Object.fromEntries(existing.map(({ path, status }) => [path, status]));
    },
  };
  for (const [name, content] of Object.entries(files)) box.write(name, content);
  return box;
}

function spawn(command, args, cwd) {
  const { status, signal, stdout, stderr } = spawnSync(command, args, { cwd, maxBuffer: Infinity });
  return { status, signal, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}
