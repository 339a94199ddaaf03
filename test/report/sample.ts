import { Writable } from "node:stream";
import { createPatch } from "../../src/files/patch.ts";
import { printReport } from "../../src/report/print.ts";

export function fileReport(path, before, after = before, rest = {}) {
  const changes = before !== after;
  return {
    path,
    status: changes ? "changed" : "unchanged",
    transforms: changes ? ["some/transform"] : [],
    findings: [],
    before,
    after,
    written: false,
    patch: changes ? () => createPatch({ path, before, after, encoding: { charset: "utf8", mark: "" } }) : undefined,
    ...rest,
  };
}

export function reportOf(files, rest = {}) {
  const having = (status) => files.filter((file) => file.status === status).length;
  const findings = files.flatMap((file) => file.findings).length;
  return {
    version: 1,
    mode: "dry-run",
    from: 5,
    to: 6,
    files,
    summary: { files: files.length, changed: having("changed"), errors: having("error"), findings },
    notices: [],
    warnings: [],
    classes: { converted: 0, kept: 0 },
    manifests: [],
    pending: [],
    resumed: [],
    applyCommand: "can-migrate src --apply",
    ...rest,
  };
}

/** A run with one of everything. */
export const sample = (rest = {}) =>
  reportOf(
    [
      fileReport("src/a b.js", "one\n\ttwo(x)\nthree\n", "one\n\t2(x)\nthree\n", {
        findings: [{ id: "look-here", message: "Check x.", line: 2, column: 6 }],
      }),
      fileReport("src/bad.js", "(", "(", {
        status: "error",
        reason: "Unexpected token",
        position: { line: 1, column: 2 },
      }),
      fileReport("src/same.js", "same\n"),
      fileReport("src/x.min.js", "", "", { status: "skipped", reason: "It is minified." }),
    ],
    {
      classes: { converted: 1, kept: 2 },
      notices: [{ id: "timing", message: "Teardown runs later." }],
      warnings: [{ id: "done-ssr", message: "Remove it.", path: "package.json" }],
      pending: ["src/a.stache"],
      pendingCommand: "can-migrate src/a.stache --apply",
      ...rest,
    },
  );

export function recorder(isTTY = false) {
  const chunks = [];
  const stream = new Writable({
    write(chunk, _, done) {
      chunks.push(chunk);
      done();
    },
  });
  return Object.assign(stream, {
    isTTY,
    bytes: () => Buffer.concat(chunks),
    text: () => Buffer.concat(chunks).toString(),
  });
}

export async function printed(report, { isTTY = false, ...options } = {}) {
  const [stdout, stderr] = [recorder(isTTY), recorder(isTTY)];
  await printReport(report, { format: "diff", stdout, stderr, ...options });
  return { stdout: stdout.text(), stderr: stderr.text(), bytes: stdout.bytes() };
}
