import { messageOf } from "../base/findings.ts";
import type { ManifestFile } from "../files/manifests.ts";
import { dependenciesOf } from "../manifest/dependencies.ts";
import type { FileReport, Warning } from "../base/report.ts";
import type { Scope } from "./scope.ts";

export const runWarningKinds = {
  "no-match": "No file matches {pattern}. Check its spelling, and whether it is ignored.",
  "diff-outside-folder":
    "git apply refuses a diff whose paths start with ../. Run the command from {root}, or write the changes with --apply.",
  "stopped-run": "An earlier run stopped before it had written every file. Finish it with: {command}",
  "write-unfinished":
    "Only part of the migration is on disk. These were written: {written}. Those with an error were not, and the app may need them. Mend the cause, then finish with: {command}",
  "steps-missed":
    "package.json moves on although some files could not be migrated, so it no longer tells their version. Once they are mended, run: {command}",
  "version-from-code":
    "No package.json names CanJS, and this file has `{text}`, so the code is taken for CanJS {version}. If it is on another version, say which with --from.",
  "invalid-settings": "{problem} It speaks for no selected file, but imports of its package cannot be followed.",
  "catalog-shared":
    "Other packages take CanJS from the catalog that moves, and their files were not selected. Migrate them too: {command}",
  "edited-during-tests": "{files} changed on disk while the tests ran. They ran without that edit, so run them again.",
  "command-leaves-copy":
    "A command names the project's own folder, so it may have worked there and not on the migrated copy. Use relative paths in: {command}",
  "packages-needed": "The new imports need packages that package.json does not name. Add them: {packages}",
};

export function runWarning(id: keyof typeof runWarningKinds, values: Record<string, string>): Warning {
  return { id, message: messageOf({ id, message: runWarningKinds[id] }, values) };
}

export function selectionWarnings({ selection }: Scope): Warning[] {
  return selection.unmatched.flatMap(({ kind, pattern }) =>
    kind === "missing" ? [] : runWarning("no-match", { pattern }),
  );
}

export function diffWarnings(files: readonly FileReport[], root: string): Warning[] {
  const leavesFolder = files.some(({ status, path }) => status === "changed" && path.startsWith("../"));
  return leavesFolder ? [runWarning("diff-outside-folder", { root })] : [];
}

/** For a run that leaves `package.json` alone. */
export function packageWarnings(needs: Map<ManifestFile, Set<string>>): Warning[] {
  const missing = [...needs].flatMap(([{ json }, packages]) =>
    [...packages].filter((name) => !dependenciesOf(json).has(name)),
  );
  return missing.length ? [runWarning("packages-needed", { packages: [...new Set(missing)].sort().join(" ") })] : [];
}
