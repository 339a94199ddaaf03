import type { FileReport, Patch, Report } from "../base/report.ts";

export interface ChangedFile extends FileReport {
  status: "changed";
  patch: () => Patch;
}

export interface UntouchedFile extends FileReport {
  status: Exclude<FileReport["status"], "changed">;
}

/**
 * A `Report` whose files narrow by their `status`. `FileReport` itself is no union, since programs extend it,
 * and the list still takes any.
 */
export interface MigrationReport extends Report {
  get files(): (ChangedFile | UntouchedFile)[] & FileReport[];
  set files(files: FileReport[]);
}
