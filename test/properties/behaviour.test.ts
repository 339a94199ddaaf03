import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { migrateSource } from "../../src/api/index.ts";
import { inTemporaryFolder, writeFiles } from "../harness/files.ts";
import { openJsdom } from "../harness/jsdom.ts";
import { errorsLogged, runProgram } from "../harness/programs.ts";
import { programs } from "./observables.ts";
import { search } from "./settings.ts";

const { settings, timeout } = search(20);
const browser = openJsdom();

const logOf = (can, code) =>
  inTemporaryFolder((folder) => {
    writeFiles(folder, { "main.js": code });
    return runProgram(browser, can, join(folder, "main.js"));
  });

test.each(Object.keys(programs))(
  "a %s under random operations behaves the same on CanJS 5 and 6",
  { timeout },
  (kind) =>
    fc.assert(
      fc.asyncProperty(programs[kind], async (source) => {
        const before = await logOf(5, source);
        fc.pre(errorsLogged(before).length === 0);
        const { status, reason, text, findings } = await migrateSource(source);
        expect(reason ?? status).toBe("changed");
        // Where a marker says that it may differ, there is nothing to compare.
        fc.pre(findings.length === 0);
        expect(await logOf(6, text)).toEqual(before);
      }),
      settings,
    ),
);
