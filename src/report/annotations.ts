import { relative, resolve, sep } from "node:path";
import type { Position } from "../base/types.ts";
import type { FileReport, Report } from "../base/report.ts";

/** One thing that a CI system should show. */
export interface Annotation {
  id: string;
  level: "error" | "warning" | "note";
  message: string;
  path?: string;
  position?: Position;
}

const NEEDS = { edit: "needs migrating to", create: "must be created for", delete: "must give way to new files for" };

/** What the `sarif` and `github` formats report. Only what fails the run is an error. */
export function annotationsOf(report: Report): Annotation[] {
  const annotations: Annotation[] = [];
  for (const file of report.files) {
    const path = fromWorkspace(file.path);
    const { status, reason = "", position } = file;
    if (status === "error") annotations.push({ id: "file-error", level: "error", message: reason, path, position });
    if (status === "skipped") annotations.push({ id: "file-skipped", level: "note", message: reason, path });
    if (status === "changed" && !file.written) {
      const transforms = file.transforms.length > 0 ? ` (${file.transforms.join(", ")})` : "";
      annotations.push({
        id: "needs-migration",
        level: report.mode === "check" ? "error" : "warning",
        message: `This file ${NEEDS[file.operation ?? "edit"]} CanJS ${report.to}${transforms}. Run ${report.applyCommand ?? "can-migrate --apply"}`,
        path,
        position: firstChange(file),
      });
    }
    for (const { id, message, line, column } of file.findings) {
      annotations.push({ id, level: "warning", message, path, position: { line, column } });
    }
  }
  for (const { id, message, path } of report.warnings) {
    annotations.push({ id, level: "warning", message, path: path && fromWorkspace(path) });
  }
  return annotations;
}

/** GitHub reads paths from the repository's root, whichever folder a step runs in. */
export function fromWorkspace(path: string): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  const inWorkspace = workspace && relative(workspace, resolve(path)).replaceAll(sep, "/");
  return inWorkspace && !inWorkspace.startsWith("../") ? inWorkspace : path;
}

function firstChange({ before, after }: FileReport): Position {
  let line = 1;
  for (let index = 0; index < before.length - 1 && before[index] === after[index]; index++) {
    if (before[index] === "\n") line++;
  }
  return { line, column: 1 };
}
