import { readdirSync } from "node:fs";
import { ESLint } from "eslint";
import { describe, expect, test } from "vitest";
import { inRepository } from "./harness/files.ts";

const CLASSES = "transforms/version-6/classes";

const eslint = new ESLint({ cwd: inRepository() });

async function isRefused(path, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: inRepository(path) });
  return messages.some(({ ruleId }) => ruleId === "import-x/no-restricted-paths");
}

describe("the layers", () => {
  test.each([
    ["src/link/new.ts", 'import { scriptOf } from "../edit/script.ts";'],
    ["src/link/new.ts", 'import type { Script } from "../edit/script.ts";'],
    ["src/files/new.ts", 'export * from "../run/options.ts";'],
    ["src/report/html/new.ts", 'await import("../../cli/flags.ts");'],
    ["src/steps/new.ts", 'import "../../transforms/index.ts";'],
    ["transforms/common/new.ts", 'import "../../src/link/evaluate.ts";'],
    [`${CLASSES}/core/new.ts`, 'import "../lists/list-use.ts";'],
    [`${CLASSES}/components/dom/new.ts`, 'import "../view/slots.ts";'],
  ])("%s may not hold %s", async (path, code) => {
    expect(await isRefused(path, code)).toBe(true);
  });

  test("an import may go down", async () => {
    expect(await isRefused("src/edit/new.ts", 'import "../link/evaluate.ts";')).toBe(false);
  });

  test("every folder has a place in them", async () => {
    const folders = readdirSync(inRepository("src")).filter((name) => name !== "cli" && !name.endsWith(".ts"));
    for (const folder of folders)
      expect(await isRefused(`src/${folder}/new.ts`, 'import "../cli/flags.ts";'), folder).toBe(true);
  });

  test("so has every subject of the class transforms", async () => {
    const subjects = readdirSync(inRepository(CLASSES)).filter((name) => !name.endsWith(".ts"));
    for (const subject of subjects)
      expect(await isRefused(`${CLASSES}/${subject}/new.ts`, 'import "../rules.ts";'), subject).toBe(true);
  });
});
