import { createRequire } from "node:module";
import type * as BabelTypes from "@babel/types";
import type { Warning } from "../base/report.ts";
import type { EngineOptions, TargetVersion, Version } from "../base/types.ts";
import { UsageError } from "../base/errors.ts";
import { isRecord } from "../base/json.ts";
import type { TestOptions } from "./testing/options.ts";

export const TARGET_VERSIONS: readonly TargetVersion[] = [3, 4, 5, 6];
export const START_VERSIONS: readonly Version[] = [2, 3, 4, 5];

/** What to do to the code. */
export interface CodeOptions {
  /** The version to upgrade to. Default 6. */
  to?: TargetVersion;
  /** The version the code is on. Default: what `package.json` says, else the version before `to`. */
  from?: Version;
  /** Run only the transforms whose name contains one of these. A path runs that file as a jscodeshift transform. */
  transform?: readonly string[];
  /** Leave out the transforms whose name contains one of these. */
  skip?: readonly string[];
  /** Write `static props = {…}` in place of static getters. */
  classFields?: boolean;
  /** Shorten the CanJS 6 classes, new or not, wherever the project behaves the same. */
  tidy?: boolean;
  /** `false` seals no class. */
  seal?: boolean;
  /** Write bindings without `el:` and `vm:`. */
  implicit?: boolean;
  /** The local name to give an imported module, by specifier. */
  moduleToName?: Readonly<Record<string, string>>;
  /** The folder that relative paths start from. Default: the current one. */
  cwd?: string;
}

export interface MigrateOptions extends CodeOptions, TestOptions {
  /** Files, folders and globs. */
  paths: readonly string[];
  /** Write the changes. Without it nothing on disk changes. */
  apply?: boolean;
  /** Apply although git has uncommitted changes, or there is no repository. */
  force?: boolean;
  /** Globs to leave out. */
  ignore?: readonly string[];
  /** Aliases that cannot be read from a bundler's config: for each name, the file or folder that it stands for. */
  alias?: Readonly<Record<string, string>>;
  /** `false` leaves every `package.json` alone. */
  packageJson?: boolean;
  /** The most threads to use. Default: one fewer than the cores. */
  jobs?: number;
  onProgress?: (done: number, total: number) => void;
  /** Called with the warnings so far when the migration is ready, before anything is written. */
  beforeWriting?: (warnings: readonly Warning[]) => void | Promise<void>;
}

/** The engine's options, with the defaults filled in. */
export function codeSettings(options: CodeOptions): Omit<EngineOptions, "transforms" | "jobs"> {
  const { to = 6, from, classFields = false, seal = true, implicit = false, moduleToName = {} } = options;
  if (!TARGET_VERSIONS.includes(to)) throw new UsageError(`The version to upgrade to must be 3, 4, 5 or 6, not ${to}.`);
  if (from !== undefined && from !== 6 && !START_VERSIONS.includes(from)) {
    throw new UsageError(`The version to start from must be 2, 3, 4 or 5, not ${from}.`);
  }
  if (from !== undefined && from > to) throw new UsageError(`Code on CanJS ${from} cannot be taken back to ${to}.`);
  const problem = moduleNameProblem(moduleToName);
  if (problem) throw new UsageError(problem);
  return { to, classFields, seal, implicit, moduleToName };
}

/** These names go into code as they are, so each has to be one that a variable can have. */
export function moduleNameProblem(moduleToName: Readonly<Record<string, unknown>>): string | undefined {
  for (const [specifier, name] of Object.entries(moduleToName)) {
    const { isValidIdentifier } = createRequire(import.meta.url)("@babel/types") as typeof BabelTypes;
    if (typeof name === "string" && isValidIdentifier(name)) continue;
    return `"moduleToName" must give ${JSON.stringify(specifier)} a variable name, not ${JSON.stringify(name)}.`;
  }
  return undefined;
}

export const isAliasTable = (value: unknown): boolean =>
  isRecord(value) && Object.entries(value).every(([name, path]) => name !== "" && typeof path === "string");

export function versionBefore(version: TargetVersion): Version {
  return (version - 1) as Version;
}

export function oldest(first: Version, others: Iterable<Version>): Version {
  return Math.min(first, ...new Set(others)) as Version;
}
