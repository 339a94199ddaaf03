import { runMigration } from "../run/migration.ts";
import type { MigrateOptions } from "../run/options.ts";
import type { MigrationReport } from "./report.ts";

export type { FileResult, Finding, Notice, Operation, Position, TargetVersion, Version } from "../base/types.ts";
export { Interrupted, TestError, type TestFailure, UsageError } from "../base/errors.ts";
export type {
  FileReport,
  Hunk,
  KeptByTests,
  Patch,
  Report,
  ReportedFinding,
  Summary,
  TestProgress,
  TestReport,
  Warning,
} from "../base/report.ts";
export type { CodeOptions, MigrateOptions } from "../run/options.ts";
export { migrateSource, type SourceOptions, type SourceResult } from "../run/source.ts";
export type { ChangedFile, MigrationReport, UntouchedFile } from "./report.ts";

/** Migrates files on disk as the command does, and prints nothing. Throws a `UsageError` if the run cannot start. */
export function migrate(options: MigrateOptions): Promise<MigrationReport> {
  return runMigration(options) as Promise<MigrationReport>;
}
