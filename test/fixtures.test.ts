import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { migrate } from "../src/api/index.ts";
import { transforms } from "../transforms/index.ts";
import { inTemporaryFolder, mapFiles, readFiles, writeFiles } from "./harness/files.ts";
import { errorsIn, findFixtures, migrateFiles, selectedIn } from "./harness/fixtures.ts";
import { withBom, withCrlf, withTabs } from "./harness/layouts.ts";
import { syntaxErrorsIn } from "./harness/parses.ts";

const fixtures = findFixtures();
const markersIn = (files) => Object.values(files).join().split("TODO(can-migrate/").length;

test("every folder of fixtures is named after a transform", () => {
  const names = new Set(transforms.map(({ name }) => name));
  expect(fixtures.filter(({ transform }) => !names.has(transform)).map(({ name }) => name)).toEqual([]);
});

/** A transform that only reports takes part by its markers. */
async function takesPart({ transform, input, options }, { output, results }) {
  if (results.some((result) => result.transforms.includes(transform))) return true;
  const others = await migrateFiles(input, { ...options, transform: undefined, skip: [transform] });
  return markersIn(others.output) < markersIn(output);
}

/** Only the disk knows of byte order marks. */
function migrateOnDisk(files, options) {
  return inTemporaryFolder(async (cwd) => {
    writeFiles(cwd, { "package.json": "{}", ...files });
    const paths = selectedIn(files, options);
    await migrate({ ...options, cwd, paths, apply: true, force: true, packageJson: false, jobs: 1 });
    const { "package.json": manifest, ...others } = readFiles(cwd);
    return "package.json" in files ? { ...others, "package.json": manifest } : others;
  });
}

for (const fixture of fixtures) {
  const { name, transform, input, expected, options } = fixture;

  test(name, async () => {
    const first = await migrateFiles(input, options);
    expect(errorsIn(first.results)).toEqual([]);
    expect(first.output).toEqual(expected);
    expect(await syntaxErrorsIn(first.output)).toEqual([]);
    if (!isDeepStrictEqual(input, expected)) {
      expect(await takesPart(fixture, first), `${transform} takes part`).toBe(true);
    }

    const second = await migrateFiles(first.output, options);
    expect(errorsIn(second.results), "a second run").toEqual([]);
    expect(second.output, "a second run").toEqual(expected);

    const allCode = selectedIn(input, options)
      .map((path) => input[path])
      .join("");
    for (const layout of [withCrlf, withTabs]) {
      const saved = (files) => mapFiles(files, (text, path) => layout(text, input[path] ?? allCode, path));
      expect((await migrateFiles(saved(input), options)).output, layout.name).toEqual(saved(expected));
    }

    const { output, results } = options.isLoose ? await migrateFiles(input, { ...options, isLoose: false }) : first;
    const holdsInput = (path) => path in input || results.some((one) => one.path === path && one.origin);
    const marked = mapFiles(output, (text, path) => (holdsInput(path) ? withBom(text) : text));
    expect(await migrateOnDisk(mapFiles(input, withBom), options), "withBom").toEqual(marked);
  });
}
