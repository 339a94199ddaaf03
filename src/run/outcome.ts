import type { FileResult } from "../base/types.ts";
import type { Encoding } from "../files/encoding.ts";
import { createPatch } from "../files/patch.ts";
import type { FileReport, Patch } from "../base/report.ts";

/** What becomes of one file. */
export interface Outcome extends Omit<FileResult, "packages"> {
  /** The text that was migrated. */
  original: string;
  /** The text on disk: the original, unless a stopped run has replaced that. */
  onDisk: string;
  encoding: Encoding;
  written: boolean;
}

export function needsWriting({ status, text, onDisk }: Outcome): boolean {
  return (status === "changed" || status === "unchanged") && text !== onDisk;
}

export function isMigratedOnDisk({ written, onDisk, original }: Outcome): boolean {
  return written || onDisk !== original;
}

export function toFileReport(outcome: Outcome, path: string, prefix: string): FileReport {
  const { reason, position, onDisk, text, encoding, written } = outcome;
  const changed = needsWriting(outcome);
  let patch: Patch | undefined;
  return {
    path,
    status: changed ? "changed" : outcome.status === "changed" ? "unchanged" : outcome.status,
    ...(reason !== undefined && { reason }),
    ...(position && { position }),
    transforms: changed ? outcome.transforms : [],
    findings: outcome.findings.map(({ after, ...finding }) =>
      isMigratedOnDisk(outcome) ? { ...finding, ...after } : finding,
    ),
    before: onDisk,
    after: changed ? text : onDisk,
    written,
    ...(changed && { patch: () => (patch ??= createPatch(path, onDisk, text, encoding, prefix)) }),
  };
}
