import { Writable } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { codeFrame } from "../../src/report/frame.ts";
import { ownCommand } from "../../src/report/invocation.ts";
import { nextSteps } from "../../src/report/next-steps.ts";
import { createProgress, printReport } from "../../src/report/print.ts";
import { fileReport, printed, recorder, reportOf, sample } from "./sample.ts";

beforeEach(() => {
  vi.stubEnv("NO_COLOR", "");
  vi.stubEnv("TERM", "xterm");
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

describe("a dry run", () => {
  it("prints the plain diff, and all else on standard error", async () => {
    const { stdout, stderr } = await printed(sample());
    expect(stdout).toBe("--- a/src/a b.js\t\n+++ b/src/a b.js\t\n@@ -1,3 +1,3 @@\n one\n-\ttwo(x)\n+\t2(x)\n three\n");
    expect(stderr).toBe(`src/a b.js:2:6: look-here: Check x.
src/x.min.js: skipped: It is minified.

src/bad.js:1:2: error: Unexpected token

notice: timing: Teardown runs later.

package.json: warning: done-ssr: Remove it.

CanJS 5 to 6: 1 of 4 files would change. Nothing was written.
  To convert 1 class
  Kept       2 classes on the legacy API, which still runs
  Findings   1 (1 look-here)
  Skipped    1 file
  Errors     1 file left unchanged
  Pending    1 file still to migrate: src/a.stache
             can-migrate src/a.stache --apply

Next:
  1. Fix the file with an error, then run this again.
  2. Review the changes, then write them: can-migrate src --apply
`);
  });

  it("passes on the bytes of a legacy encoding", async () => {
    const bytes = Buffer.from("+caf\xe9\r\n", "latin1");
    const file = fileReport("a.js", "a", "b", { patch: () => ({ hunks: [], text: "+café\r\n", bytes }) });
    expect((await printed(reportOf([file]))).bytes).toEqual(bytes);
  });

  it("says so when there is nothing to do", async () => {
    const { stdout, stderr } = await printed(reportOf([fileReport("a.js", "a")]));
    expect(stdout + stderr).toBe("CanJS 5 to 6: nothing to change in 1 file.\n");
  });

  it("prints errors only when silent", async () => {
    const { stdout, stderr } = await printed(sample(), { silent: true });
    expect(stdout + stderr).toBe("src/bad.js:1:2: error: Unexpected token\n");
  });

  it.each([
    ["EPIPE", "resolves"],
    ["ENOSPC", "rejects"],
  ])("on %s, %s", async (code, outcome) => {
    const stdout = new Writable({ write: (_, __, done) => done(Object.assign(new Error(code), { code })) });
    const printing = printReport(sample(), { format: "diff", stdout, stderr: recorder() });
    expect(
      await printing.then(
        () => "resolves",
        () => "rejects",
      ),
    ).toBe(outcome);
  });
});

describe("an applied run", () => {
  it("prints no diff, and ends with the steps that are left", async () => {
    const installs = [{ folder: ".", command: "npm install" }];
    const { stdout, stderr } = await printed(sample({ mode: "apply", manifests: ["package.json"], installs }));
    expect(stdout).toBe("");
    expect(stderr).toContain("CanJS 5 to 6: changed 1 of 4 files.\n  Converted  1 class\n");
    expect(stderr.slice(stderr.indexOf("  2."))).toBe(`  2. Install the new versions: npm install
  3. Act on the warning.
  4. Work through the finding; search for "TODO(can-migrate/". Each id has its help: ${ownCommand(["--explain", "look-here"])}
  5. Run your tests, and commit.
  6. Migrate the remaining files: can-migrate src/a.stache --apply
`);
  });

  it("names each folder to install in", () => {
    const installs = [
      { folder: "..", command: "npm install" },
      { folder: "tools/admin", command: "yarn install" },
    ];
    expect(nextSteps(reportOf([], { mode: "apply", manifests: ["../package.json"], installs }))).toEqual([
      { text: "Install the new versions:", command: "npm install" },
      { text: "Install the new versions:", command: "(cd tools/admin && yarn install)" },
    ]);
  });
});

describe("on a terminal", () => {
  it("colours the diff and frames each finding", async () => {
    const { stdout, stderr } = await printed(sample(), { isTTY: true });
    expect(stdout).toContain("\x1b[1m--- a/src/a b.js\t\x1b[0m\n");
    expect(stdout).toContain("\x1b[31m-\ttwo(x)\x1b[0m\n\x1b[32m+\t2(x)\x1b[0m\n");
    expect(stripVTControlCharacters(stderr)).toContain(
      "Check x.\n  1 | one\n> 2 |   two(x)\n    |       ^\n  3 | three\n",
    );
  });

  it("frames the new text of a written file", async () => {
    const findings = [{ id: "a", message: "b", line: 2, column: 1 }];
    const { stderr } = await printed(reportOf([fileReport("a.js", "old", "x\r\nnew", { written: true, findings })]), {
      isTTY: true,
    });
    expect(stderr).toContain("> 2 | new\n");
  });

  it.each(["diff", "json", "sarif", "github", "html"])(
    "lets no control character through in %s, nor colour under NO_COLOR",
    async (format) => {
      vi.stubEnv("NO_COLOR", "1");
      const text = "a\x1b[2J\x07\r\x9b\u202eb";
      const report = reportOf(
        [
          fileReport(text, text, `${text}c`, { findings: [{ id: "a", message: text, line: 1, column: 1 }] }),
          fileReport(text, "", "", { status: "error", reason: text }),
        ],
        {
          warnings: [{ id: "a", message: text, path: text }],
          pending: [text],
          pendingCommand: text,
          applyCommand: text,
        },
      );
      const { stdout, stderr } = await printed(report, { isTTY: true, format });
      expect(stdout + stderr).not.toMatch(/(?![\n\t])[\p{Cc}\u202e]/u);
      expect(stderr).toContain("a\\x1b[2J\\x07\\x0d\\x9b\\u202eb");
    },
  );

  it("cuts a long line to the part around the finding", () => {
    const [code, caret] = codeFrame([`${"a".repeat(5000)}X${"b".repeat(5000)}`], { line: 1, column: 5001 });
    expect(code.text.length).toBeLessThan(120);
    expect(code.text.indexOf("X")).toBe(caret.text.indexOf("^"));
  });
});

describe("progress", () => {
  function run(isTTY, duration) {
    vi.useFakeTimers();
    const output = recorder(isTTY);
    const progress = createProgress(output);
    vi.advanceTimersByTime(duration);
    progress.update(1, 4);
    progress.update(2, 4);
    progress.stop();
    return output.text();
  }

  it("is drawn on a long run, and cleared", () => {
    expect(run(true, 1000)).toBe("\r\x1b[KMigrating [######------------------] 25%\r\x1b[K");
  });

  it("is not drawn on a short run, or into a log", () => {
    expect(run(true, 100) + run(false, 1000)).toBe("");
  });
});
