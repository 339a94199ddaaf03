import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { inRepository } from "../harness/files.ts";
import { sandbox } from "./sandbox.ts";

/** What programs could do with the first release's types. */
const EARLIER_PROGRAM = `import { migrate, type FileReport, type Report } from "can-migrate-next";
interface Reviewed extends FileReport { by: string }
const made: FileReport = { path: "a", status: "changed", transforms: [], findings: [], before: "", after: "", written: false };
const report = await migrate({ paths: ["."] });
const reviewed: Reviewed[] = report.files.map((file) => ({ ...file, by: file.patch?.().text ?? "" }));
report.files.push(made);
report.files = reviewed;
const other: Report = { ...report, files: [made, ...report.files] };
for (const file of other.files) file.status = "skipped";
// @ts-expect-error: only a changed file has a patch.
for (const file of report.files) file.patch();
`;

test("the examples in the docs, and earlier programs, pass a strict type check", () => {
  const examples = [...readFileSync(inRepository("docs/api.md"), "utf8").matchAll(/^```[jt]s\n(.*?)^```/gms)];
  expect(examples.length).toBeGreaterThan(1);
  const programs = [EARLIER_PROGRAM, ...examples.map(([, code]) => code)];
  const box = sandbox(Object.fromEntries(programs.map((code, index) => [`${index}.mts`, code])));
  const paths = programs.map((_, index) => box.path(`${index}.mts`));
  const program = ts.createProgram(paths, {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.NodeNext,
    allowImportingTsExtensions: true,
    paths: { "can-migrate-next": [inRepository("src/api/index.ts")] },
  });
  const problems = paths.flatMap((path) => program.getSemanticDiagnostics(program.getSourceFile(path)));
  expect(problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});
