import { UsageError } from "../../base/errors.ts";
import type { TestProgress } from "../../base/report.ts";

export interface TestOptions {
  /** A shell command. It runs in a copy of the project, and the classes that fail it stay on the legacy API. */
  test?: string;
  /** The shell command that installs the new versions in that copy. Default: the project's package manager's. */
  install?: string;
  /** The seconds after which a test run counts as failed. Default: three times the first run's, and 15 more. */
  testTimeout?: number;
  /** Ends the tests, removes the copy, and rejects with its reason. */
  signal?: AbortSignal;
  onTestProgress?: (progress: TestProgress) => void;
}

export function checkTestOptions({ test, install, testTimeout }: TestOptions): void {
  for (const [flag, command] of Object.entries({ "--test": test, "--install": install })) {
    // A flag in its place means that the command was left out.
    if (command === undefined || (typeof command === "string" && /^\s*[^\s-]/.test(command))) continue;
    throw new UsageError(`${flag} needs a command, in quotes if it has several words, not ${JSON.stringify(command)}.`);
  }
  if (testTimeout !== undefined && !(testTimeout > 0)) {
    throw new UsageError(`--test-timeout must be a number of seconds above 0, not ${testTimeout}.`);
  }
  if (test === undefined && (install ?? testTimeout) !== undefined) {
    throw new UsageError(`${install === undefined ? "--test-timeout" : "--install"} needs --test.`);
  }
}
