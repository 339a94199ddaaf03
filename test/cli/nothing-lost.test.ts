import { chmodSync, statSync, truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { before, held, KILL } from "./interruptions.ts";
import { CONVERTED, legacy, manifest, sandbox } from "./sandbox.ts";

const subclass = (name) =>
  `import { Hat } from "./b.js";\n\nexport const ${name} = Hat.extend({\n  brim: "string"\n});\n`;
const short = (_, index) => `export const H${index} = Hat.extend({ n: "number" });\n`;
const files = {
  "package.json": manifest({ can: "^5.33.3" }),
  "a.js": subclass("Cap"),
  "b.js": legacy().replace('"number"', '"number",\n  get isLarge() { return this.size > 7; }'),
  // Its result is larger than the journal of all the originals.
  "c.js": subclass("Bowler") + Array.from({ length: 120 }, short).join(""),
};

function migrated(input = files) {
  const box = sandbox(input);
  expect(box.run([".", "--apply", "--force"]).status).toBe(0);
  expect(box.read("c.js")).toContain("extends Hat");
  return box.contents();
}

describe("a killed run", () => {
  // The first rename and the first write are the journal's, and the second the compatibility module's.
  test.each([
    ["writeFileSync", 1, 0],
    ["writeFileSync", 3, 0],
    ["renameSync", 2, 0],
    ["renameSync", 3, 0],
    ["renameSync", 4, 1],
    ["renameSync", 5, 2],
    ["renameSync", 6, 3],
  ])("at %s number %i leaves whole files, and the same command finishes it", (call, nth, written) => {
    const expected = migrated();
    const box = sandbox(files).commit();
    expect(box.run([".", "--apply"], before(call, nth, KILL)).signal).toBe("SIGKILL");

    const states = Object.keys(files).map((name) => [files[name], expected[name]].indexOf(box.read(name)));
    expect(states).not.toContain(-1);
    expect(states.filter(Boolean)).toHaveLength(written);

    expect(box.run([".", "--apply"]).status).toBe(0);
    expect(box.contents()).toEqual(expected);
  });

  test("is finished without git too, even if it is killed again", () => {
    const box = sandbox(files);
    const args = [".", "--apply", "--force"];
    for (const nth of [4, 3]) expect(box.run(args, before("renameSync", nth, KILL)).signal).toBe("SIGKILL");
    expect(box.statuses(["."])).toEqual({
      "a.js": "unchanged",
      "b.js": "unchanged",
      "c.js": "changed",
      "can-compat.js": "unchanged",
      "package.json": "changed",
    });
    expect(box.json(args).resumed).toEqual(["c.js", "package.json"]);
    expect(box.contents()).toEqual(migrated());
  });

  test("is not finished by another command, which names the right one", () => {
    const box = sandbox(files).commit();
    box.run([".", "--apply"], before("renameSync", 4, KILL));
    const { status, stderr } = box.run(["b.js", "--apply"]);
    expect(status).toBe(2);
    expect(stderr).toContain("can-migrate . --apply");
  });

  test("never undoes what was edited since", () => {
    const box = sandbox(files).commit();
    box.run([".", "--apply"], before("renameSync", 5, KILL));
    box.write("a.js", `${box.read("a.js")}// mine\n`);
    expect(box.run([".", "--apply"]).stderr).toContain("uncommitted changes: a.js");
    box.run([".", "--apply", "--force"]);
    expect(box.read("a.js")).toContain("// mine");
  });
});

describe("a failed write", () => {
  test("of a file that is held for a moment is tried again", () => {
    const box = sandbox(files).commit();
    expect(box.run([".", "--apply"], held("2", "EPERM")).status).toBe(0);
    expect(box.contents()).toEqual(migrated());
  });

  test("of a file that stays held is reported", () => {
    const box = sandbox(files).commit();
    const { status, stderr } = box.run([".", "--apply"], held('args[1].endsWith("b.js") ? Infinity : 0', "EBUSY"));
    expect(status).toBe(2);
    expect(stderr).toMatch(/b\.js: error: It cannot be written.*Close any program that has it open/);
    expect(box.contents()).toEqual({ ...migrated(), "b.js": files["b.js"] });
  });

  test("of a read-only file is reported, and finished later", () => {
    const box = sandbox(files).commit();
    chmodSync(box.path("b.js"), 0o444);
    const { status, stderr } = box.run([".", "--apply"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/b\.js.*read-only/);
    expect(stderr).toContain("written: a.js, c.js, can-compat.js, package.json.");
    expect(box.contents()).toEqual({ ...migrated(), "b.js": files["b.js"] });

    chmodSync(box.path("b.js"), 0o644);
    expect(box.run([".", "--apply"]).status).toBe(0);
    expect(box.contents()).toEqual(migrated());
  });

  test("of the only source file leaves package.json alone", () => {
    const few = { "package.json": files["package.json"], "b.js": legacy() };
    const box = sandbox(few);
    chmodSync(box.path("b.js"), 0o444);
    for (const attempt of ["first", "second"]) {
      expect(box.run([".", "--apply", "--force"]).status, attempt).toBe(2);
      expect(box.contents(), attempt).toMatchObject(few);
    }
  });

  test("that runs out of room halfway leaves the old file whole", () => {
    const box = sandbox(files).commit();
    const { status, stderr } = box.shell("ulimit -f 16; can-migrate . --apply");
    expect(status).toBe(2);
    expect(stderr).toMatch(/c\.js.*cannot be written/);
    expect(box.contents()).toEqual({ ...migrated(), "c.js": files["c.js"] });

    expect(box.run([".", "--apply"]).status).toBe(0);
    expect(box.contents()).toEqual(migrated());
  });

  test("with no room at all changes nothing", () => {
    const box = sandbox(files);
    expect(box.shell("ulimit -f 0; can-migrate . --apply --force").status).toBe(2);
    expect(box.contents()).toEqual(files);
  });

  test("a file that changes during the run is not overwritten", () => {
    const box = sandbox(files);
    const args = [".", "--apply", "--force"];
    const { status, stderr } = box.run(args, before("renameSync", 1, 'fs.appendFileSync("b.js", "// mine\\n")'));
    expect(status).toBe(2);
    expect(stderr).toMatch(/b\.js.*changed on disk/);
    expect(box.read("b.js")).toBe(`${files["b.js"]}// mine\n`);

    expect(box.run(args).status).toBe(0);
    expect(box.contents()).toEqual(migrated({ ...files, "b.js": `${files["b.js"]}// mine\n` }));
  });
});

test("modes are kept", () => {
  const box = sandbox({ "a.js": legacy(), "b.js": legacy() });
  chmodSync(box.path("a.js"), 0o775);
  chmodSync(box.path("b.js"), 0o600);
  expect(box.statuses([".", "--apply", "--force"])).toEqual({ "a.js": "changed", "b.js": "changed" });
  expect(["a.js", "b.js"].map((name) => statSync(box.path(name)).mode & 0o777)).toEqual([0o775, 0o600]);
});

test("files past the limits are refused by name under a 512 MB heap, and the rest go on", () => {
  const box = sandbox({
    "binary.js": Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"),
    "conflict.js": `${legacy()}<<<<<<< HEAD\na();\n=======\nb();\n>>>>>>> topic\n`,
    "deep.js": `${legacy()}x = ${"[".repeat(100_000)}${"]".repeat(100_000)};\n`,
    "good.js": legacy(),
    "huge.js": legacy(),
  });
  truncateSync(box.path("huge.js"), 200 * 1024 * 1024);
  const { status, stderr } = box.run([".", "--apply", "--force", "-s"], { node: ["--max-old-space-size=512"] });
  expect(status).toBe(2);
  expect(stderr.trim().split("\n")).toEqual([
    expect.stringMatching(/binary\.js.*binary file/),
    expect.stringMatching(/conflict\.js:6:1.*conflict markers/),
    expect.stringMatching(/deep\.js.*nest/),
    expect.stringMatching(/huge\.js.*200 MB, and the limit is 16 MB/),
  ]);
  expect(box.read("good.js")).toContain(CONVERTED);
});

test("a bad file outside the selection is no error", () => {
  const box = sandbox({ "a.js": legacy(), "b.js": Buffer.from([0xff, 0, 1]), "c.js": `${legacy()}(` });
  expect(box.run(["a.js"]).status).toBe(0);
});
