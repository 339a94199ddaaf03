import { applyPatch } from "diff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createPatch } from "../../src/files/patch.ts";

const patchOf = (before, after) =>
  createPatch({ path: "a.js", before, after, encoding: { charset: "utf8", mark: "" } });
const signed = ({ hunks }, sign) => hunks.flatMap(({ lines }) => lines).filter((line) => line[0] === sign);

test("a patch has three lines of context, and says where a final newline is missing", () => {
  expect(patchOf("1\n2\n3\n4\n5", "1\n2\n3\n4\n6\n").text).toBe(
    "--- a/a.js\n+++ b/a.js\n@@ -2,4 +2,4 @@\n 2\n 3\n 4\n-5\n\\ No newline at end of file\n+6\n",
  );
});

test.each([
  [12, 300],
  [1500, 15],
])("a patch between texts of up to %i lines turns one into the other", (maxLength, numRuns) => {
  const line = fc.oneof(fc.constantFrom("}", "", "a"), fc.nat(2000).map(String));
  const text = fc.array(line, { maxLength, size: "max" }).map((lines) => lines.join("\n"));
  fc.assert(
    fc.property(
      text,
      text,
      (before, after) => before === after || applyPatch(before, patchOf(before, after).text) === after,
    ),
    { seed: 1, numRuns },
  );
});

test("a file with thousands of changes gets a diff that leaves the shared lines out", () => {
  const each = (template) => Array.from({ length: 5000 }, (_, index) => template(index)).join("");
  const before = each((index) => `// Class ${index}\nconst C${index} = Map.extend({\n  a: 1\n});\n\n`);
  const after = each((index) => `// Class ${index}\nclass C${index} {\n  props() {\n    a: 1\n  }\n}\n\n`);
  const patch = patchOf(before, after);
  expect([signed(patch, "-").length, signed(patch, "+").length]).toEqual([3 * 5000, 5 * 5000]);
  expect(applyPatch(before, patch.text)).toBe(after);
});
