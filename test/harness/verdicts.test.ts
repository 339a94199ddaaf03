import { join } from "node:path";
import { expect, test } from "vitest";
import { verdictOf } from "./behaviour-cases.ts";
import { inTemporaryFolder, writeFiles } from "./files.ts";
import { openJsdom } from "./jsdom.ts";
import { runProgram } from "./programs.ts";

const MARKER = "// TODO(can-migrate/some-id): look\n";

test.each([
  ["same", "class A {} // was a DefineMap", "a"],
  ["kept", `${MARKER}DefineMap.extend({});`, "a"],
  ["skipped", "DefineMap.extend({});", "a"],
  ["flagged", MARKER, "b"],
  ["broken", "class A {}", "b"],
  ["broken", MARKER, "! does not build: x"],
])("the verdict is %s for %j when the log goes from a to %s", (verdict, code, line) => {
  expect(verdictOf(6, { "main.js": code }, ["a"], [line])).toBe(verdict);
});

test.each([
  ['log("a", 1, undefined); await tick(5000); log("b", "x");', ["a: 1 undefined", 'b: "x"']],
  ['throw new Error("thrown");', ["! thrown"]],
  ['setTimeout(() => { throw new Error("later"); });', ["! later"]],
  ['Promise.reject(new Error("rejected"));', ["! rejected"]],
  ["await new Promise(() => {});", ["! never ends"]],
  ['require("can-none");', ["! CanJS 6 has no module can-none"]],
  ["let let;", [expect.stringMatching(/^! does not build/)]],
])("a program that does %s logs %j", (body, expected) =>
  inTemporaryFolder(async (folder) => {
    writeFiles(folder, { "main.js": `export default async function ({ log, tick }) { ${body} }` });
    expect(await runProgram(openJsdom(), 6, join(folder, "main.js"))).toEqual(expected);
  }),
);
