import { dirname } from "node:path";
import { commonFolder, relativePath } from "../files/paths.ts";
import { ownCommand, wayFromShell } from "../report/invocation.ts";
import type { MigrateOptions } from "./options.ts";

const MOST_NAMED_FILES = 12;

/** The command that applies these options, ready to paste into a shell. */
export function applyCommand(options: MigrateOptions, configFile?: string): string {
  const each = (flag: string, values: readonly (string | number | undefined)[] = []) =>
    values.flatMap((value) => (value === undefined ? [] : [flag, String(value)]));
  const words = [
    ...options.paths.map((path) => (path.startsWith("-") ? `./${path}` : path)),
    ...each("--config", [configFile]),
    ...each("--from", [options.from]),
    ...each("--can-version", [options.to]),
    ...each("--transform", options.transform),
    ...each("--skip", options.skip),
    ...each("--ignore", options.ignore),
    options.classFields && "--class-fields",
    options.tidy && "--tidy",
    options.seal === false && "--no-seal",
    options.implicit && "--implicit",
    options.packageJson === false && "--no-package-json",
    ...each("--test", [options.test]),
    ...each("--install", [options.install]),
    ...each("--test-timeout", [options.testTimeout]),
    "--apply",
    options.force && "--force",
  ];
  const args = words.flatMap((word) => word || []);
  return (options.cwd === undefined ? wayFromShell() : "") + ownCommand(args, options.cwd);
}

/** Arguments that reach these files: the files themselves if they are few, else the folder that holds them. */
export function pathsCovering(files: readonly string[], cwd: string): string[] {
  const paths = files.length > MOST_NAMED_FILES ? [commonFolder(files.map((file) => dirname(file)))] : files;
  return paths.map((path) => relativePath(cwd, path));
}
