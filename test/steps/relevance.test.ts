import { expect, test } from "vitest";
import { migrateFiles } from "../harness/fixtures.ts";

// Each would be refused if it were parsed.
test.each([
  `// We do what we can. Then we stop.`,
  `warn("can't do that");`,
  `import mustache from "mustache";`,
  `this.viewModel.rows.each(show);`,
])("a project without CanJS is not parsed for %s", async (line) => {
  const { results } = await migrateFiles({ "lib.js": `${line}\n)` }, { from: 2 });
  expect(results).toMatchObject([{ status: "unchanged", findings: [] }]);
});

test.each([`import "can";`, `can.Map.extend({});`, `const ns = window.can;`, `require("can-stache");`])(
  "a file is parsed for %s",
  async (line) => {
    const { results } = await migrateFiles({ "app.js": `${line}\n)` });
    expect(results).toMatchObject([{ status: "error", position: { line: 2, column: 1 } }]);
  },
);
