import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { migrate } from "../src/api/index.ts";
import { inRepository, inTemporaryFolder, readFiles, writeFiles } from "./harness/files.ts";
import { openJsdom } from "./harness/jsdom.ts";
import { runProgram } from "./harness/programs.ts";
import { run } from "./harness/run.ts";
import { SAMPLE_APP, TOUR } from "./harness/sample-app.ts";

const browser = openJsdom();

const program = `export default async function ({ log, tick, text }) {
  document.body.innerHTML = "<library-app></library-app>";
  require("./app/main.js");
  for (const { selector, type } of ${JSON.stringify(TOUR)}) {
    const element = selector && document.querySelector(selector);
    if (type) Object.assign(element, { value: type }).dispatchEvent(new Event("change", { bubbles: true }));
    else if (element?.hash) location.hash = element.hash;
    else element?.click();
    await tick(100);
    log("shows", text(document.querySelector("main")));
  }
}`;

function withCopy(work) {
  return inTemporaryFolder((folder) => {
    cpSync(SAMPLE_APP, join(folder, "app"), { recursive: true });
    writeFiles(folder, { "tour.js": program });
    return work(join(folder, "app"));
  });
}

async function expectItWorks(app, can, when) {
  const log = await runProgram(browser, can, join(app, "../tour.js"));
  expect(log, when).toEqual(TOUR.map(({ shows }) => `shows: ${JSON.stringify(shows)}`));
}

test("the sample app works on CanJS 5", () => withCopy((app) => expectItWorks(app, 5, "at first")));

test.each([
  ["in one run", ["."]],
  ["from the models up", ["models", "components", "pages", "main.*", "."]],
  ["from the pages down", ["main.*", "pages", "components", "models", "."]],
  ["with the scripts before the templates", ["**/*.js", "."]],
])("migrated %s, it works after every step and ends without a legacy class", (_, steps) =>
  withCopy(async (cwd) => {
    for (const path of steps) {
      const { summary } = await migrate({ cwd, paths: [path], apply: true, force: true, jobs: 1 });
      expect(summary.errors, path).toBe(0);
      await expectItWorks(cwd, 6, `after ${path}`);
    }
    expect(Object.values(readFiles(cwd)).join("\n")).not.toMatch(/(?<!Control)\.extend\(|TODO\(can-migrate/);
  }),
);

test("npm run sample prints its migration and writes nothing", async () => {
  const before = readFiles(SAMPLE_APP);
  expect(await run(inRepository(), "npm", "run", "--silent", "sample")).toMatch(/^\+.*extends StacheElement/m);
  expect(readFiles(SAMPLE_APP)).toEqual(before);
});
