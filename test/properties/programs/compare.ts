// Runs a program on CanJS 5, migrates it as a project, runs it on CanJS 6 and compares the logs.
import { join } from "node:path";
import { type CodeOptions, migrate, type Report } from "../../../src/api/index.ts";
import type { Browser } from "../../harness/browser.ts";
import { type Files, inTemporaryFolder, writeFiles } from "../../harness/files.ts";
import { runProgram } from "../../harness/programs.ts";

export interface Comparison {
  /** A program is `marked` if a marker says that it may differ. One that says "is kept" says the opposite. */
  verdict: "same" | "marked" | "different";
  /** The first line that differs, as it was and as it is. */
  difference?: [before: string, after: string];
  /** How many lines were compared, and whether CanJS 5 threw after them. */
  lines: number;
  threw: boolean;
  findings: string[];
  classes: Report["classes"];
}

const EXCUSE = /TODO\(can-migrate(?!.* is kept\b)/;
const MANIFEST = JSON.stringify({ name: "app", version: "1.0.0", dependencies: { can: "^5.33.3" } });

export const compare = (browsers: Record<5 | 6, Browser>, files: Files, options: CodeOptions): Promise<Comparison> =>
  inTemporaryFolder(async (cwd) => {
    writeFiles(cwd, { ...files, "package.json": MANIFEST });
    const whole = await runProgram(browsers[5], 5, join(cwd, "main.js"));
    // What CanJS does after an error has interrupted its queues is no behaviour to keep.
    const error = whole.findIndex((line) => line.startsWith("!"));
    const before = error < 0 ? whole : whole.slice(0, error);

    const report = await migrate({ ...options, cwd, paths: ["."], apply: true, force: true, jobs: 1 });
    const findings = report.files.flatMap((file) => file.findings);
    const facts = {
      lines: before.length,
      threw: error >= 0,
      findings: findings.map(({ id }) => id),
      classes: report.classes,
    };
    const failure = report.files.find(({ status }) => status === "error");
    if (failure) return { ...facts, verdict: "different", difference: ["", `! ${failure.reason}`] };
    if (report.files.some((file) => EXCUSE.test(file.after))) return { ...facts, verdict: "marked" };

    const after = await runProgram(browsers[6], 6, join(cwd, "main.js"));
    const at = (error < 0 ? [...before, undefined] : before).findIndex((line, index) => line !== after[index]);
    if (at < 0) return { ...facts, verdict: "same" };
    return { ...facts, verdict: "different", difference: [before[at] ?? "", after[at] ?? ""] };
  });
