import { describe, expect, it, vi } from "vitest";
import { warningKinds } from "../../src/manifest/warning-kinds.ts";
import { explain, listCatalog } from "../../src/cli/catalog.ts";
import { sectionOf } from "../../src/report/manual.ts";

// The transform borrows the name of a section that the manual has.
vi.mock("../../transforms/index.ts", () => ({
  transforms: [{ name: "done-ssr", version: 4, summary: "Does a thing", aliases: ["old/name"] }],
  findingKinds: [{ id: "a-finding", message: "x.y is odd. Mend it." }],
  notices: [],
}));

describe("sectionOf", () => {
  const section = "### `a/b`\n\nText\n\n#### Before\n\n````md\n```\n# Code\n### `c`\n````";
  const manual = `# Title\n\n### \`a\`\n\nOther\n\n${section}\n\n## Next\n`;

  it("reads up to the next heading, past those in code", () => {
    expect(sectionOf(manual, "a/b")).toBe(section);
    expect(sectionOf(manual.replaceAll("\n", "\r\n"), "a")).toBe("### `a`\n\nOther");
    expect(sectionOf(manual, "c")).toBeUndefined();
  });
});

describe("explain", () => {
  it.each([...Object.keys(warningKinds), "needs-migration", "file-error", "file-skipped"])(
    "finds %s in the manual",
    (id) => {
      expect(explain(id)).toMatch(new RegExp(`^### \`${id}\`\n\n\\S`));
    },
  );

  it.each(["can-migrate/done-ssr", "old/name", "version-4/old/name.js"])("resolves %s", (id) => {
    expect(explain(id)).toMatch(/^### `done-ssr`/);
  });

  it.each(["", "done", "../README"])("knows nothing of %j", (id) => {
    expect(explain(id)).toBeUndefined();
  });
});

it("lists transforms by version, then findings and warnings", () => {
  expect(listCatalog()).toMatch(
    /^Transforms to CanJS 4\n {2}done-ssr {2}Does a thing\n\nFindings\n {2}a-finding {2}x\.y is odd\.\n\nWarnings\n/,
  );
});
