import { TestError, type TestFailure } from "../../base/errors.ts";
import type { KeptByTests } from "../../base/report.ts";
import { lastLines } from "../../trials/output.ts";
import type { JobResult } from "../../trials/shell.ts";

const MESSAGES: Record<TestFailure, [what: string, advice: string]> = {
  "fails-before": [
    "The tests fail before the migration",
    "They ran in a copy of the project, with the packages that are installed now. Make them pass, and run this again.",
  ],
  "install-fails": [
    "The new versions cannot be installed",
    "Mend the cause, or give a command that works with --install.",
  ],
  "upgrade-fails": [
    "The tests fail even with every class held back",
    "So the cause is the upgrade itself or an earlier step, not a class. To mend it by hand, apply without --test.",
  ],
  unreliable: [
    "The tests are unreliable: they have both passed and failed on the same code",
    "No class is blamed for that. Mend or leave out the tests that vary, and run this again.",
  ],
  "marker-fails": [
    "The tests pass with some classes held back, but fail once those have their markers",
    "If a linter objects to the comment, hold them back yourself with a can-migrate-ignore comment.",
  ],
};

const SLOW = "If they only need longer, raise --test-timeout. A command that watches for changes never ends.";

/** Says what failed, shows the output, and ends with what to do. */
export function testError(reason: TestFailure, command: string, result: JobResult, ...notes: string[]): TestError {
  const [what, advice] = MESSAGES[reason];
  const isSlow = result.timedOut && reason !== "install-fails";
  const closing = [advice, ...notes, ...(isSlow ? [SLOW] : []), "Nothing was written."].join(" ");
  const paragraphs = [`${what} (${command}: ${result.ending}).`, lastLines(result.output), closing];
  return new TestError(paragraphs.filter(Boolean).join("\n\n"), reason, result.output);
}

export const listOf = (kept: readonly KeptByTests[]): string =>
  kept.map(({ name, path }) => `${name} in ${path}`).join(", ");
