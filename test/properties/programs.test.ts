import { expect, test } from "vitest";
import type { CodeOptions } from "../../src/api/index.ts";
import { searchPrograms, smallestCase } from "./programs/search.ts";
import { search } from "./settings.ts";

const { settings, timeout } = search(16);
const seeds = Array.from({ length: settings.numRuns }, (_, index) => settings.seed + index);
const options: CodeOptions = JSON.parse(process.env.PROPERTY_OPTIONS ?? "{}");

test("a whole program behaves the same on CanJS 5 and, migrated, on 6", { timeout }, async () => {
  const { differences, ...tally } = await searchPrograms(seeds, options);
  if (process.env.PROPERTY_RUNS) console.log({ ...tally, different: differences.length });

  const files = differences[0] ? await smallestCase(differences[0].seed, options) : {};
  const shrunk = Object.entries(files).map(([path, text]) => `--- ${path}\n${text}`);
  expect(differences, `The first of these, shrunk:\n${shrunk.join("\n")}`).toEqual([]);

  // Marking or keeping everything must not pass, and nor must programs that throw at once.
  expect(tally.discarded / tally.programs, "discarded for a marker").toBeLessThan(0.15);
  expect(tally.classesKept / tally.classesConverted, "kept").toBeLessThan(0.15);
  expect(tally.linesCompared / tally.programs, "lines compared").toBeGreaterThan(15);
});
