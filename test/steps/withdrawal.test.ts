import { afterEach, describe, expect, test } from "vitest";
import { code } from "../../src/authoring.ts";
import { transforms } from "../../transforms/index.ts";
import { migrateFiles } from "../harness/fixtures.ts";

const FILES = {
  "base.js": `import { DefineMap } from "can";\nexport default DefineMap.extend({ age: "number" });\n`,
  "admin.js": `import Base from "./base";\n// Has more rights.\nexport default Base.extend({ level: "number" });\nrun(1, 2);\n`,
  "other.js": `import { DefineMap } from "can";\nexport default DefineMap.extend({ size: "number" });\n`,
};

const count = transforms.length;
afterEach(() => void (transforms.length = count));

/** Migrates the files with one more transform, which does something wrong to admin.js. */
async function migrateWith(fault) {
  const script = (one) => one.file.path.endsWith("admin.js") && fault(one, one.nodes("CallExpression").at(-1));
  transforms.push({ name: "faulty/transform", version: 6, summary: "", script });
  const { results } = await migrateFiles(FILES);
  return Object.fromEntries(results.map((result) => [result.path, result]));
}

describe("a result that fails verification", () => {
  test.each([
    ["does not parse", (script, call) => script.replace(call, "run("), /would not parse/],
    ["has a new unbound name", (script, call) => script.replace(call, "walk()"), /the name walk would be unbound/],
    [
      "has edits that overlap",
      (script, call) => {
        script.replace({ start: call.start, end: call.arguments[0].end }, "run(3");
        script.replace({ start: call.arguments[0].start, end: call.end }, "4)");
      },
      /overlap/,
    ],
    [
      "has an edit that an enclosing one drops",
      (script, call) => {
        script.replace(call, "run()");
        script.replace(call.arguments[0], "3");
      },
      /overlap/,
    ],
    ["turns a comment into code", (script) => script.replace({ start: 27, end: 29 }, "run(); //!"), /comment/],
    [
      "comes from a transform that throws",
      () => {
        throw new Error("no luck");
      },
      /no luck/,
    ],
  ])("is withdrawn, with its base class, when it %s", async (_, fault, problem) => {
    const results = await migrateWith(fault);
    expect(results["admin.js"]).toMatchObject({ status: "error", text: FILES["admin.js"] });
    expect(results["admin.js"].reason).toMatch(problem);
    expect(results["admin.js"].reason).toContain("faulty/transform");
    expect(results["base.js"]).toMatchObject({ status: "unchanged", text: FILES["base.js"] });
    expect(results["other.js"].text).toContain("extends ObservableObject");
  });
});

test("an edit applies inside the slice that another one moves", async () => {
  const results = await migrateWith((script, call) => {
    const [first, second] = call.arguments;
    script.replace(call, code`run(${second}, ${first})`);
    script.replace(first, "10");
  });
  expect(results["admin.js"].text).toContain("run(2, 10);");
});

test("a base class is kept for a subclass whose file does not parse", async () => {
  const { results } = await migrateFiles({ ...FILES, "admin.js": `${FILES["admin.js"]}}\n` });
  expect(results.filter(({ operation }) => !operation).map(({ path, status }) => [path, status])).toEqual([
    ["base.js", "changed"],
    ["admin.js", "error"],
    ["other.js", "changed"],
  ]);
  expect(results[0].findings).toMatchObject([{ id: "unread-code", message: expect.stringContaining("admin.js") }]);
});
