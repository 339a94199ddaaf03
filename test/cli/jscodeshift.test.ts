import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CHECKOUT, CONVERTED, legacy, sandbox } from "./sandbox.ts";

const BODY = `(file, api) {
  const j = api.jscodeshift;
  console.log("looking at", file.path);
  return j(file.source)
    .find(j.CallExpression, { callee: { name: "old" } })
    .replaceWith(() => j.callExpression(j.identifier("fresh"), [j.literal("x"), j.objectExpression([j.property("init", j.identifier("a"), j.literal(1))])]))
    .toSource();
}`;
const TRANSFORM = `module.exports = function ${BODY}`;

describe("a user's transform", () => {
  test.each([
    ["mine.js", TRANSFORM],
    ["mine.mjs", `export default async function ${BODY}`],
    ["mine.js", `require("node:fs");\nexport const parser = "babylon";\nexport default function ${BODY}`],
    [
      "mine.ts",
      `import type { API } from "jscodeshift";\nexport default function ${BODY.replace("api)", "api: API)")}`,
    ],
    ["mine.tsx", `export default function ${BODY.replace("api)", "api: any)")}`],
    ["mine.ts", `// no import.meta here\nexport default function ${BODY.replace("api)", "api: any)")}`],
    ["mine.ts", `new URL(import.meta.url as string);\nexport default function ${BODY}`],
    ["mine.js", `/* @flow */\nexport default function ${BODY.replace("api)", "api: Object): ?string")}`],
    ["mine.js", `// no import.meta here\nexport default function ${BODY.replace("api)", "api: Object)")}`],
    ["mine.js", `await import(import.meta.resolve("node:fs"));\nexport default function ${BODY}`],
  ])("in %s runs alone, with our diff (%#)", (name, code) => {
    const box = sandbox({
      [name]: code,
      "src/a.js": "old();\n",
      "src/b.ts": "let a: number = old();\n",
      "src/c.js": legacy(),
    });
    const { status, bytes, stderr } = box.run(["src", "-t", `./${name}`]);
    expect(status).toBe(0);
    expect(stderr).toContain("looking at src/a.js");
    expect(bytes.toString()).not.toContain("looking at");
    box.git(["apply"], { input: bytes });
    expect(box.read("src/a.js")).toBe('fresh("x", {\n  a: 1\n});\n');
    expect(box.read("src/b.ts")).toContain("let a: number = fresh(");
    expect(box.read("src/c.js")).toBe(legacy());
  });

  test("prints in the file's style, and keeps its encoding and odd line ends", () => {
    const latin1 = (text) => Buffer.from(text, "latin1");
    const box = sandbox({ "mine.js": TRANSFORM, "a.js": latin1("// é\nif (a) {\r\n\told('y');\r\n}\r\n") });
    box.run(["a.js", "-t", "./mine.js", "--apply", "--force"]);
    expect(box.bytes("a.js")).toEqual(latin1("// é\nif (a) {\r\n\tfresh('x', {\r\n\t\ta: 1\r\n\t});\r\n}\r\n"));
  });

  test("meets the git guard", () => {
    const box = sandbox({ "mine.js": TRANSFORM, "a.js": "old();\n" });
    expect(box.run(["a.js", "-t", "./mine.js", "--apply"]).status).toBe(2);
    expect(box.read("a.js")).toBe("old();\n");
  });

  test("that works on text is not blamed for a dialect that its parser does not read", () => {
    const typed = "export default (file: { source: string }) => file;\n";
    const box = sandbox({ "mine.js": `module.exports = (file) => file.source + "fresh();\\n";`, "a.js": typed });
    expect(box.run(["a.js", "-t", "./mine.js", "--apply", "--force"]).status).toBe(0);
    expect(box.read("a.js")).toBe(`${typed}fresh();\n`);
  });

  test.each([
    ['throw new Error("no way")', "mine.js failed: no way"],
    ['return "if ("', "mine.js wrote code that does not parse"],
    ["return {}", "mine.js must return a string"],
  ])("that does `%s` on one file stops no other", (fault, message) => {
    const code = `module.exports = (file) => { if (file.path === "a.js") { ${fault} } return "fresh();"; };`;
    const box = sandbox({ "mine.js": code, "a.js": "old();", "b.js": "old();" });
    const { status, stderr } = box.run(["a.js", "b.js", "-t", "./mine.js", "--apply", "--force"]);
    expect(status).toBe(2);
    expect(stderr).toContain(message);
    expect([box.read("a.js"), box.read("b.js")]).toEqual(["old();", "fresh();"]);
  });

  test.each([
    ["module.exports = {};", "must be a function"],
    ["module.exports = (", "mine.js cannot be loaded"],
  ])("%s is refused", (code, message) => {
    const { status, stderr } = sandbox({ "mine.js": code, "a.js": "" }).run(["a.js", "-t", "./mine.js"]);
    expect(status).toBe(2);
    expect(stderr).toContain(message);
  });
});

test("ours run under plain jscodeshift, which never gets to damage an encoding", () => {
  const latin1 = Buffer.from(`// é\n${legacy()}`, "latin1");
  const box = sandbox({ "a.js": legacy(), "b.js": legacy(), "latin1.js": latin1 });
  const jscodeshift = join(CHECKOUT, "node_modules/jscodeshift/bin/jscodeshift.js");
  const { stdout } = box.shell(
    `"$0" "${jscodeshift}" -t "${join(CHECKOUT, "jscodeshift.cjs")}" a.js latin1.js --run-in-band --no-seal --only=version-6`,
  );
  box.run(["b.js", "--apply", "--force", "--no-seal"]);
  expect(box.read("a.js")).toContain(CONVERTED);
  expect(box.read("a.js")).toBe(box.read("b.js").replace('import "./can-compat.js";\n', ""));
  expect(stdout).toContain("not saved as UTF-8");
  expect(box.bytes("latin1.js")).toEqual(latin1);
});
