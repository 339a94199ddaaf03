import { readFileSync } from "node:fs";
import { UsageError } from "../../base/errors.ts";
import type { KeptByTests, Warning } from "../../base/report.ts";
import { hashOf } from "../../files/journal.ts";
import { somePaths } from "../../files/paths.ts";
import type { Run } from "../context.ts";
import { needsWriting } from "../outcome.ts";
import type { Migration } from "../planning.ts";
import { runWarning } from "../warnings.ts";
import { listOf } from "./failures.ts";

function hashOnDisk(path: string): string | undefined {
  try {
    return hashOf(readFileSync(path));
  } catch {
    return undefined;
  }
}

/**
 * Tests take long enough for the user to go on working. Returns a check for when they have ended. It throws if an
 * edited file is due to be written, because the other files without it are not what has passed.
 */
export function watchForEdits({ project, options, scope }: Run) {
  const hashes = new Map([...project.files, ...project.manifests].map(({ path }) => [path, hashOnDisk(path)]));
  return ({ code, manifests }: Migration, kept: readonly KeptByTests[]): Warning[] => {
    const edited = new Set([...hashes].flatMap(([path, hash]) => (hashOnDisk(path) === hash ? [] : path)));
    if (edited.size === 0) return [];
    const files = somePaths([...edited], scope.cwd);
    if (!options.apply || ![...code, ...manifests].some((one) => needsWriting(one) && edited.has(one.path))) {
      return [runWarning("edited-during-tests", { files })];
    }
    const found = kept.length > 0 ? ` The tests had passed with these held back: ${listOf(kept)}.` : "";
    throw new UsageError(
      `${files} changed on disk while the tests ran, and will not be overwritten.${found} Commit the edit, and run this again. Nothing was written.`,
    );
  };
}
