import { createRequire } from "node:module";
import { basename, dirname } from "node:path";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { parse } from "parse5";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { fileReport, printed, reportOf, sample } from "./sample.ts";

const output = async (format, report = sample()) => (await printed(report, { format })).stdout;

beforeEach(() => void vi.stubEnv("GITHUB_WORKSPACE", ""));
afterEach(() => void vi.unstubAllEnvs());

describe("json", () => {
  it("holds each file's outcome, and none of its text", async () => {
    const json = JSON.parse(await output("json"));
    expect(json).toMatchObject({
      version: 1,
      summary: { files: 4, changed: 1, errors: 1, findings: 1 },
      pending: ["src/a.stache"],
    });
    expect(json.files.slice(0, 2)).toEqual([
      {
        path: "src/a b.js",
        status: "changed",
        written: false,
        transforms: ["some/transform"],
        findings: [{ id: "look-here", message: "Check x.", line: 2, column: 6 }],
      },
      {
        path: "src/bad.js",
        status: "error",
        reason: "Unexpected token",
        position: { line: 1, column: 2 },
        written: false,
        transforms: [],
        findings: [],
      },
    ]);
  });

  it("is printed when silent too", async () => {
    expect((await printed(sample(), { format: "json", silent: true })).stdout).toBe(await output("json"));
  });
});

describe("sarif", () => {
  // The schema is draft 4, and uses nothing that later drafts changed but these two keys.
  const schema = { ...createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json") };
  delete schema.$schema;
  delete schema.id;
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

  it.each([
    ["a full run", sample()],
    ["an empty run", reportOf([])],
    ["odd paths", reportOf([fileReport("../é [1]#?:%.js", "a", "b")], { warnings: [{ id: "a", message: "b" }] })],
  ])("is valid for %s", async (_, report) => {
    const log = JSON.parse(await output("sarif", report));
    validate(log);
    expect(validate.errors).toBeNull();
    expect(validate({ ...log, runs: [{ ...log.runs[0], results: [{ level: "fatal" }] }] })).toBe(false);
  });

  it("places a warning about the whole run on package.json", async () => {
    const [{ results }] = JSON.parse(
      await output("sarif", reportOf([], { warnings: [{ id: "a", message: "b" }] })),
    ).runs;
    expect(results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri)).toEqual([
      "package.json",
    ]);
  });

  it("places each result and names its rule", async () => {
    const [{ results, tool }] = JSON.parse(await output("sarif")).runs;
    expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual([
      "needs-migration",
      "look-here",
      "file-error",
      "file-skipped",
      "done-ssr",
    ]);
    expect(results[1].locations).toEqual([
      { physicalLocation: { artifactLocation: { uri: "src/a%20b.js" }, region: { startLine: 2, startColumn: 6 } } },
    ]);
  });
});

describe("github", () => {
  it("gives the total first, where GitHub would not show every annotation", async () => {
    const files = Array.from({ length: 11 }, (_, index) => fileReport(`${index}.js`, "a", "b"));
    const rest = { mode: "check", warnings: [{ id: "a", message: "b" }] };
    expect(await output("github", reportOf(files, rest))).toMatch(/^::notice [^:]*::11 errors, 1 warning in all\./);
    expect(await output("github", reportOf(files.slice(1), rest))).not.toContain("in all");
  });

  it("annotates changes, findings, errors and warnings", async () => {
    expect(await output("github", sample({ mode: "check" })))
      .toBe(`::error file=src/a b.js,line=2,col=1,title=can-migrate/needs-migration::This file needs migrating to CanJS 6 (some/transform). Run can-migrate src --apply
::warning file=src/a b.js,line=2,col=6,title=can-migrate/look-here::Check x.
::error file=src/bad.js,line=1,col=2,title=can-migrate/file-error::Unexpected token
::notice file=src/x.min.js,title=can-migrate/file-skipped::It is minified.
::warning file=package.json,title=can-migrate/done-ssr::Remove it.
`);
  });

  it("keeps a path and a message inside their command", async () => {
    const report = reportOf([fileReport("a,b::c.js", "", "", { status: "error", reason: "100%\r\n::error::x" })]);
    expect(await output("github", report)).toBe(
      "::error file=a%2Cb%3A%3Ac.js,title=can-migrate/file-error::100%25%0D%0A::error::x\n",
    );
  });

  it("gives paths from the repository's root", async () => {
    vi.stubEnv("GITHUB_WORKSPACE", dirname(process.cwd()));
    expect(await output("github")).toContain(`file=${basename(process.cwd())}/src/bad.js,`);
  });

  it("does not ask to migrate a file that was just written", async () => {
    expect(await output("github", reportOf([fileReport("a.js", "a", "b", { written: true })], { mode: "apply" }))).toBe(
      "",
    );
  });
});

describe("html", () => {
  const elementsOf = (node) =>
    (node.childNodes ?? []).flatMap((child) => (child.tagName ? [child, ...elementsOf(child)] : []));

  it("keeps users' text out of its markup, and refers to no other file", async () => {
    const text = `"'></script><img src=x><!--<script>`;
    const file = fileReport(text, text, `${text}!`, { findings: [{ id: "a", message: text, line: 1, column: 1 }] });
    const report = reportOf([file], {
      warnings: [{ id: "a", message: text, path: text }],
      pending: [text],
      applyCommand: text,
    });
    const elements = elementsOf(parse(await output("html", report)));

    const scripts = elements.filter(({ tagName }) => tagName === "script");
    expect(scripts).toHaveLength(3);
    expect(JSON.parse(scripts[0].childNodes[0].value)[0][0].lines).toEqual([`-${text}`, `+${text}!`]);
    const addresses = elements.flatMap(({ attrs }) => attrs.filter(({ name }) => name === "src" || name === "href"));
    expect(addresses.map(({ value }) => value)).toEqual(["#file-0", "#file-0-1-1-a"]);
  });
});
