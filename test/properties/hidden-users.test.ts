import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { migrate } from "../../src/api/index.ts";
import { inTemporaryFolder, readFiles, writeFiles } from "../harness/files.ts";
import { openJsdom } from "../harness/jsdom.ts";
import { errorsLogged, runProgram } from "../harness/programs.ts";
import { projects } from "./hidden-users.ts";
import { search } from "./settings.ts";

const { settings, timeout } = search(25);
const browser = openJsdom();

const logOf = (can, files) =>
  inTemporaryFolder((folder) => {
    writeFiles(folder, files);
    return runProgram(browser, can, join(folder, "main.js"));
  });

const migrated = (files) =>
  inTemporaryFolder(async (cwd) => {
    writeFiles(cwd, files);
    await migrate({ cwd, paths: ["."], from: 5, apply: true, force: true, packageJson: false, jobs: 1 });
    return readFiles(cwd);
  });

test("a hidden user of a class still works, and a class that is kept for it says so", { timeout }, () =>
  fc.assert(
    fc.asyncProperty(projects, async ({ files, reveal }) => {
      const before = await logOf(5, reveal(files));
      expect(errorsLogged(before), "the original runs").toEqual([]);
      expect(before, "the original logs something").not.toEqual([]);

      const output = await migrated(files);
      expect(await logOf(6, reveal(output))).toEqual(before);
      expect(output["src/data/ticket.js"]).toMatch(/class Ticket extends|TODO\(can-migrate\/[\w-]+\): Ticket is kept/);
      expect(output["src/bystander.js"]).toContain("class Bystander extends");
    }),
    settings,
  ),
);
