import { expect, test } from "vitest";
import { gistOf, lastLines } from "../../src/trials/output.ts";

const PASSING = "> app@1.0.0 test\n  ✓ shows an error (3ms)\nError: expected in the logs\n";

test.each([
  [
    "Mocha",
    "  ✓ shows an error (9ms)\n  1) adds a line\n\n  1 failing\n\n  1) Cart\n     TypeError: x is not a function\n      at a.js:1:1",
    "adds a line: TypeError: x is not a function",
  ],
  ["TAP", "ok 1 - a\nnot ok 2 - Cart > total\n  ---\n  actual: 3\n# fail 1", "Cart > total"],
  [
    "Jest",
    "\x1b[31mFAIL\x1b[0m src/a.test.js\n  ● Cart › total\n\n    expect(received).toBe(expected)",
    "Cart › total",
  ],
  [
    "a script that throws",
    'a.js:3\n  throw new Error("no " + name);\n  ^\n\nError: no total\n    at a.js:3:9\n\nNode.js v20.19.0',
    "Error: no total",
  ],
  ["any other", "10%\r90%\rthe total is 3\r\nnpm error Lifecycle script `test` failed", "the total is 3"],
  ["a long line", "x".repeat(5000), `${"x".repeat(100)}...`],
  ["a silent one", "", ""],
])("the gist of a failure of %s", (_, output, gist) => {
  expect(gistOf(PASSING + output, PASSING)).toBe(gist);
});

test("long output is shown by its end, and by the failures before that", () => {
  const lines = lastLines(
    "not ok 1 - early\n" + Array.from({ length: 250 }, (_, index) => `line ${index + 1}\n`).join(""),
  ).split("\n");
  expect([...lines.slice(0, 3), lines.at(-1)]).toEqual([
    "not ok 1 - early",
    "(50 lines left out)",
    "line 51",
    "line 250",
  ]);
});
