import { describe, expect, test } from "vitest";
import { DEEPEST_NESTING } from "../../src/syntax/parse.ts";
import { migrateFiles } from "../harness/fixtures.ts";

const statusOf = async (expression) => {
  const text = `import { DefineMap } from "can";\nDefineMap.extend({});\nconst deep = ${expression};\n`;
  const [{ status, reason }] = (await migrateFiles({ "deep.js": text })).results;
  return reason ?? status;
};

describe.each([
  ["objects", DEEPEST_NESTING, (levels) => "{ a: ".repeat(levels) + "1" + "}".repeat(levels)],
  ["arrays", DEEPEST_NESTING, (levels) => "[".repeat(levels) + "]".repeat(levels)],
  ["callbacks", DEEPEST_NESTING / 3, (levels) => "run(function () {".repeat(levels) + "})".repeat(levels)],
])("nested %s", (_, limit, nest) => {
  test("are migrated up to the limit", async () => {
    expect(await statusOf(nest(limit))).toBe("changed");
  });

  test("are refused past it", async () => {
    expect(await statusOf(nest(limit + 1))).toContain("nested too deeply: the limit is 300 levels");
  });
});

test("a long chain of strings is no nesting", async () => {
  expect(await statusOf(Array(2000).fill('"a"').join(" + "))).toBe("changed");
});
