import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { createCommand } from "../src/cli/flags.ts";
import { catalogIds } from "../src/cli/catalog.ts";
import { sectionOf } from "../src/report/manual.ts";
import { findingKinds, transforms } from "../transforms/index.ts";
import { inRepository, filesUnder, readFiles } from "./harness/files.ts";
import { findFixtures, migrateFiles } from "./harness/fixtures.ts";

describe("the fixtures", () => {
  const changing = findFixtures().filter(({ input, expected }) => !isDeepStrictEqual(input, expected));

  test("show every transform", () => {
    const shown = new Set(changing.map(({ transform }) => transform));
    expect(transforms.map(({ name }) => name).filter((name) => !shown.has(name))).toEqual([]);
  });

  test("show every finding", async () => {
    const outputs = changing.flatMap(({ expected }) => Object.values(expected)).join("\n");
    // What waits for files outside the selection is reported, and never marked.
    const partial = findFixtures().filter(({ options }) => options.unselected);
    const runs = await Promise.all(partial.map(({ input, options }) => migrateFiles(input, options)));
    const reported = runs.flatMap(({ results }) => results.flatMap(({ findings }) => findings.map(({ id }) => id)));
    const isShown = (id) => reported.includes(id) || outputs.includes(`TODO(can-migrate/${id})`);
    expect(findingKinds.map(({ id }) => id).filter((id) => !isShown(id))).toEqual([]);
  });
});

describe("the docs", () => {
  const docs = inRepository("docs");
  const names = filesUnder(docs).filter((name) => name.endsWith(".md"));
  const pages = Object.values(readFiles(docs, names));

  test("have a section on every transform, finding, notice and warning", () => {
    expect(catalogIds().filter((id) => !pages.some((page) => sectionOf(page, id)))).toEqual([]);
  });

  test("name every flag", () => {
    const named = new Set(pages.join("\n").match(/--[a-z][a-z-]*/g));
    const flags = createCommand().options.map(({ long }) => long);
    expect(flags.filter((flag) => !named.has(flag))).toEqual([]);
  });
});
