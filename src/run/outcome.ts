import type { FileResult } from "../base/types.ts";
import type { Encoding } from "../files/encoding.ts";
import { createPatch } from "../files/patch.ts";
import type { FileReport, Patch } from "../base/report.ts";

/** What becomes of one file. */
export interface Outcome extends Omit<FileResult, "packages"> {
  /** The text that was migrated. */
  original: string;
  /** The text on disk: the original, unless a stopped run has replaced that. Undefined if there is no such file. */
  onDisk: string | undefined;
  encoding: Encoding;
  written: boolean;
}

/** What the file should hold in the end; undefined if it should be gone. */
export const wantedText = ({ text, operation }: Outcome): string | undefined =>
  operation === "delete" ? undefined : text;

export function needsWriting(outcome: Outcome): boolean {
  return (outcome.status === "changed" || outcome.status === "unchanged") && wantedText(outcome) !== outcome.onDisk;
}

export function isMigratedOnDisk({ written, onDisk, original, operation }: Outcome): boolean {
  return written || onDisk !== (operation === "create" ? undefined : original);
}

export function toFileReport(outcome: Outcome, path: string, prefix: string): FileReport {
  const { reason, position, text, encoding, written } = outcome;
  const changed = needsWriting(outcome);
  const before = outcome.onDisk ?? "";
  const operation = !changed
    ? undefined
    : outcome.onDisk === undefined
      ? "create"
      : outcome.operation === "delete"
        ? "delete"
        : undefined;
  let patch: Patch | undefined;
  return {
    path,
    status: changed ? "changed" : outcome.status === "changed" ? "unchanged" : outcome.status,
    ...(operation && { operation }),
    ...(reason !== undefined && { reason }),
    ...(position && { position }),
    transforms: changed ? outcome.transforms : [],
    findings: outcome.findings.map(({ after, ...finding }) =>
      isMigratedOnDisk(outcome) ? { ...finding, ...after } : finding,
    ),
    before,
    after: changed ? text : before,
    written,
    ...(changed && {
      patch: () => (patch ??= createPatch({ path, before, after: text, encoding, operation }, prefix)),
    }),
  };
}
