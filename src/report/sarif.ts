import { existsSync, readFileSync } from "node:fs";
import { type Annotation, annotationsOf, fromWorkspace } from "./annotations.ts";
import { ownCommand } from "./invocation.ts";
import { packageFile } from "./package-file.ts";
import type { Report } from "../base/report.ts";

/** A SARIF 2.1.0 log, as code scanning tools read it. */
export function renderSarif(report: Report): string {
  const annotations = annotationsOf(report);
  const projectPlace = fromWorkspace(fileForProject(report));
  const ids = [...new Set(annotations.map(({ id }) => id))];
  const { version } = JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as { version: string };
  const rules = ids.map((id) => ({ id, help: { text: `For what to do, run: ${ownCommand(["--explain", id])}` } }));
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
      locations: locationsOf(annotation, projectPlace),
    })),
  };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}

/** Code scanning rejects a whole upload for one result without a place, so a warning about the run stands here. */
function fileForProject({ manifests, files }: Report): string {
  const paths = [...manifests, "package.json", ...files.map(({ path }) => path)];
  return paths.find((path) => existsSync(path)) ?? "package.json";
}

function locationsOf({ path, position }: Annotation, otherwise: string) {
  const uri = (path ?? otherwise).split("/").map(encodeURIComponent).join("/");
  const region = { startLine: position?.line ?? 1, startColumn: position?.column ?? 1 };
  return [{ physicalLocation: { artifactLocation: { uri }, region } }];
}
