import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { createCommand } from "../src/cli/flags.ts";
import { catalogIds } from "../src/report/catalog.ts";
import { sectionOf } from "../src/report/manual.ts";
import { findingKinds, transforms } from "../transforms/index.ts";
import { inRepository, filesUnder, readFiles } from "./harness/files.ts";
import { findFixtures } from "./harness/fixtures.ts";

describe("the fixtures", () => {
  const changing = findFixtures().filter(({ input, expected }) => !isDeepStrictEqual(input, expected));

  test("show every transform", () => {
    const shown = new Set(changing.map(({ transform }) => transform));
    expect(transforms.map(({ name }) => name).filter((name) => !shown.has(name))).toEqual([]);
  });

  test("show every finding", () => {
    const outputs = changing.flatMap(({ expected }) => Object.values(expected)).join("\n");
    expect(findingKinds.map(({ id }) => id).filter((id) => !outputs.includes(`TODO(can-migrate/${id})`))).toEqual([]);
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
