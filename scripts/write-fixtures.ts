// Writes what the transforms give today as the expected output of each fixture whose name contains an argument.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { DELETED, errorsIn, findFixtures, migrateFiles } from "../test/harness/fixtures.ts";

const filters = process.argv.slice(2);
const fixtures = findFixtures().filter(({ name }) => filters.some((filter) => name.includes(filter)));
if (fixtures.length === 0) {
  console.error("No fixture matches. Usage: npm run fixtures -- <part of a name>...");
  process.exit(2);
}

for (const { name, input, expected, options, outputPath } of fixtures) {
  const { output, results } = await migrateFiles(input, options);
  const errors = errorsIn(results);
  if (errors.length > 0) {
    console.error(`${name} fails:\n  ${errors.join("\n  ")}`);
    process.exitCode = 1;
    continue;
  }
  for (const file of Object.keys({ ...input, ...expected, ...output })) {
    const text = output[file];
    if (text === expected[file]) continue;
    for (const stale of [file, file + DELETED]) rmSync(outputPath(stale), { force: true });
    const path = outputPath(text === undefined ? file + DELETED : file);
    if (text !== input[file]) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text ?? "");
    }
    console.log(`${text === input[file] ? "removed" : "wrote"} ${relative(".", path)}`);
  }
}
