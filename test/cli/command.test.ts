import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CONFIG_KEYS } from "../../src/cli/config.ts";
import { createCommand } from "../../src/cli/flags.ts";
import { CHECKOUT, CONVERTED, legacy, manifest, sandbox } from "./sandbox.ts";

describe("usage", () => {
  test("--help has examples, and --version is the package's", () => {
    const box = sandbox();
    expect(box.run(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("can-migrate . --apply") });
    const { version } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
    expect(box.run(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
  });

  test.each([
    [[], "Usage:"],
    [["a.js", "--aply"], "Did you mean --apply"],
    [["a.js", "--can-version", "7"], "one of 3, 4, 5, 6"],
    [["a.js", "--from", "5", "--can-version", "4"], "cannot be taken back"],
    [["a.js", "--check", "--apply"], "cannot be used with"],
    [["a.js", "--jobs", "0"], "whole number"],
    [["a.js", "--format", "xml"], "diff, json"],
    [["a.js", "-t", "nothing-like-it"], "No transform's name contains"],
    [["a.js", "-t", "./gone.js"], "./gone.js does not exist"],
    [["a.js", "-c", "gone.json"], "gone.json: It cannot be read"],
    [["gone.js"], "No file matches gone.js"],
    [["**/*.tsx"], "No file matches **/*.tsx"],
    [["--explain", "nothing-like-it"], "--list"],
  ])("%j is refused", (args, message) => {
    const { status, stdout, stderr } = sandbox({ "a.js": legacy() }).run(args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test("can-migrate 2's idle flags are accepted", () => {
    expect(sandbox({ "a.js": legacy() }).run(["a.js", "--minimal", "--future", "--steal"]).status).toBe(0);
  });

  test("the manual has every flag and setting", () => {
    const manual = readFileSync(join(CHECKOUT, "docs/command.md"), "utf8");
    for (const { long } of createCommand().options) expect(manual).toContain(long);
    for (const key of CONFIG_KEYS) expect(manual).toContain(`\`${key}\``);
  });
});

describe("streams and exit codes", () => {
  test("a dry run writes nothing, and its diff does what --apply does", () => {
    const files = { "package.json": manifest({ can: "^5.33.3" }), "src/a.js": legacy() };
    const [patched, applied] = [sandbox(files), sandbox(files)];
    const dry = patched.run(["."]);
    expect(dry.status).toBe(0);
    expect(patched.contents()).toEqual(files);

    patched.git(["apply"], { input: dry.bytes });
    expect(applied.run([".", "--apply", "--force"])).toMatchObject({ status: 0, stdout: "" });
    expect(applied.read("src/a.js")).toContain(CONVERTED);
    expect(patched.contents()).toEqual(applied.contents());
  });

  test.each(["src/a.js", "app/a.js", "app/a b.js"])(
    "the diff of %s applies from a folder inside a repository",
    (name) => {
      const box = sandbox({ [`app/${name}`]: legacy(), "app/z.js": legacy() }).commit();
      box.git(["apply"], { cwd: "app", input: box.run(["."], { cwd: "app" }).bytes });
      expect(box.read(`app/${name}`)).toContain(CONVERTED);
      expect(box.read("app/z.js")).toContain(CONVERTED);
    },
  );

  test("a diff that leaves the current folder says why git would refuse it", () => {
    const box = sandbox({ "package.json": "{}", "src/a.js": legacy(), "docs/b.js": "" });
    expect(box.run(["../src"], { cwd: "docs" }).stderr).toContain("git apply refuses");
  });

  test("--check exits 1 until the code is migrated", () => {
    const box = sandbox({ "a.js": legacy() });
    expect(box.run([".", "--check"]).status).toBe(1);
    box.run([".", "--apply", "--force"]);
    expect(box.run([".", "--check"])).toMatchObject({ status: 0, stdout: "" });
  });

  test("a syntax error gets one message with its place, and stops no other file", () => {
    const broken = 'import { DefineMap } from "can";\nconst Broken = DefineMap.extend({ size: "number" ;\n';
    const box = sandbox({ "a.js": broken, "b.js": legacy() });
    const { status, stderr } = box.run([".", "--apply", "--force", "--silent"]);
    expect(status).toBe(2);
    expect(stderr.trim().split("\n")).toEqual([expect.stringContaining("a.js:2:50")]);
    expect(box.read("a.js")).toBe(broken);
    expect(box.read("b.js")).toContain(CONVERTED);
  });

  test("a missing file among others is an error of its own", () => {
    expect(sandbox({ "a.js": legacy() }).statuses(["a.js", "b.js"])).toEqual({ "a.js": "changed", "b.js": "error" });
  });

  test("files without CanJS code are not written at all", () => {
    const files = { "crlf.js": "export const a = 1;\r\n", "plain.js": "var  b = ( 2 )" };
    const box = sandbox(files);
    const stamps = () => Object.keys(files).map((name) => statSync(box.path(name), { bigint: true }).ctimeNs);
    const before = stamps();
    expect(box.run([".", "--apply", "--force", "-s"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(stamps()).toEqual(before);
  });

  test("a closed pipe is not a crash", () => {
    const box = sandbox(Object.fromEntries(Array.from({ length: 600 }, (_, index) => [`f${index}.js`, legacy()])));
    const { stdout, stderr } = box.shell("can-migrate . | head -c 3; echo; echo ${PIPESTATUS[0]}");
    expect(stdout).toBe("---\n0\n");
    expect(stderr).not.toContain("EPIPE");
  });

  test("a diff that cannot be saved is an error", () => {
    const { status, stderr } = sandbox({ "a.js": legacy() }).shell("ulimit -f 0; can-migrate a.js > out.diff");
    expect(status).toBe(2);
    expect(stderr).toContain("The output cannot be written");
  });
});

describe("--config", () => {
  test("its settings apply, and flags add to them", () => {
    const config = JSON.stringify({ moduleToName: { "can-map": "MyMap" }, ignore: ["a.js"], seal: false });
    const box = sandbox({ "a.js": legacy(), "b.js": legacy(), "c.js": legacy(), "c.json": `\uFEFF${config}` });
    const { stdout } = box.run([".", "-c", "c.json", "--ignore", "b.js"]);
    expect(stdout.match(/^--- a.*/gm)).toEqual(["--- a/c.js"]);
    expect(stdout).not.toContain("seal");
    expect(box.run(["c.js"]).stdout).toContain("seal");
  });

  test.each([
    ['{"clasFields": true}', '"clasFields" is not a setting. Did you mean classFields?'],
    ['{"__proto__": 1}', '"__proto__" is not a setting'],
    ['{"seal": "no"}', '"seal" must be true or false, not "no"'],
    ['{"canVersion": 7}', '"canVersion" must be one of'],
    ['{"ignore": "dist"}', '"ignore" must be a list'],
    ['{"moduleToName": {"can-map": "a b"}}', '"moduleToName" must give "can-map" a variable name'],
    ['{"moduleToName": {"can-map": "class"}}', '"moduleToName" must give "can-map" a variable name'],
    ["[]", "It must hold a JSON object"],
    ["{seal}", "It is not valid JSON"],
  ])("%s is refused", (config, message) => {
    const { status, stderr } = sandbox({ "a.js": legacy(), "c.json": config }).run([".", "-c", "c.json"]);
    expect(status).toBe(2);
    expect(stderr).toContain(`c.json: ${message}`);
  });
});

describe("package.json", () => {
  const app = { "package.json": manifest({ can: "^5.33.3" }), "a.js": legacy() };

  test("it moves with the code, keeping its mark and line ends", () => {
    const box = sandbox({ ...app, "package.json": `\uFEFF${app["package.json"].replaceAll("\n", "\r\n")}` });
    box.run([".", "--apply", "--force"]);
    expect(box.read("package.json")).toMatch(/^\uFEFF\{\r\n[^]*"can": "\^6\.\d+\.\d+",?\r\n/);
  });

  test.each([[["--no-package-json"]], [["-t", "version-6"]]])("%j leaves it alone", (flags) => {
    expect(sandbox(app).statuses([".", ...flags])).toEqual({ "a.js": "changed" });
  });

  test("it stays when no code changes", () => {
    expect(sandbox({ ...app, "a.js": "a();\n" }).statuses(["."])).toEqual({ "a.js": "unchanged" });
  });

  test("each workspace gets the packages that its own files need", () => {
    const box = sandbox({
      "package.json": manifest({}, { workspaces: ["packages/*"] }),
      "packages/a/package.json": manifest({ "can-define": "^2.8.0" }),
      "packages/a/a.js": legacy().replace('{ DefineMap } from "can"', 'DefineMap from "can-define/map/map"'),
      "packages/b/package.json": manifest({ can: "^5.33.3" }),
      "packages/b/b.js": legacy(),
    });
    box.run([".", "--apply", "--force"]);
    expect(box.read("packages/a/package.json")).toContain('"can-observable-object"');
    expect(JSON.parse(box.read("packages/b/package.json")).dependencies.can).toMatch(/^\^6/);
    expect(box.read("packages/b/package.json")).not.toContain("can-observable-object");
  });

  test("a file that misses its steps gets a command that still knows its version", () => {
    const box = sandbox({ ...app, "package.json": manifest({ can: "^4.3.0" }), "b.js": `${legacy()}(` });
    expect(box.run([".", "--apply", "--force"]).stderr).toContain("can-migrate b.js --from 4 --apply --force");
  });

  test("the command for the remaining files runs as printed", () => {
    const name = "it's $(touch gone) [1].js";
    const box = sandbox({ ...app, [name]: legacy("Cap") });
    const { pendingCommand } = box.json(["a.js", "--apply", "--force"]);
    expect(box.shell(pendingCommand).status).toBe(0);
    expect(box.read(name)).toContain(CONVERTED);
    expect(Object.keys(box.contents())).not.toContain("gone");
  });
});
