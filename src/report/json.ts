import type { Report } from "../base/report.ts";

/** The report without the files' texts. */
export function renderJson(report: Report): string {
  const files = report.files.map(({ path, status, operation, reason, position, written, transforms, findings }) => ({
    path,
    status,
    operation,
    reason,
    position,
    written,
    transforms,
    findings: findings.map(({ id, message, line, column }) => ({ id, message, line, column })),
  }));
  return `${JSON.stringify({ ...report, files }, null, 2)}\n`;
}
