import { readFileSync } from "node:fs";
import { type Annotation, annotationsOf } from "./annotations.ts";
import { packageFile } from "./package-file.ts";
import type { Report } from "../base/report.ts";

/** A SARIF 2.1.0 log, as code scanning tools read it. */
export function renderSarif(report: Report): string {
  const annotations = annotationsOf(report);
  const ids = [...new Set(annotations.map(({ id }) => id))];
  const { version } = JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as { version: string };
  const rules = ids.map((id) => ({ id, help: { text: `For what to do, run: can-migrate --explain ${id}` } }));
  const run = {
    tool: { driver: { name: "can-migrate", version, rules } },
    invocations: [
      {
        executionSuccessful: report.summary.errors === 0,
        toolExecutionNotifications: report.notices.map(({ id, message }) => ({
          descriptor: { id },
          level: "note",
          message: { text: message },
        })),
      },
    ],
    columnKind: "utf16CodeUnits",
    results: annotations.map((annotation) => ({
      ruleId: annotation.id,
      ruleIndex: ids.indexOf(annotation.id),
      level: annotation.level,
      message: { text: annotation.message },
      locations: locationsOf(annotation),
    })),
  };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function locationsOf({ path, position }: Annotation) {
  if (path === undefined) return [];
  const uri = path.split("/").map(encodeURIComponent).join("/");
  const region = { startLine: position?.line ?? 1, startColumn: position?.column ?? 1 };
  return [{ physicalLocation: { artifactLocation: { uri }, region } }];
}
