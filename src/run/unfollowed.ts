import { locator } from "../base/lines.ts";
import type { Unfollowed } from "../base/loading.ts";
import type { ReportedUnfollowed } from "../base/report.ts";
import { byPath, relativePath } from "../files/paths.ts";
import type { Run } from "./context.ts";
import { isMigratedOnDisk, type Outcome } from "./outcome.ts";

/** Like findings, they point into the files as these are on disk when the run ends. */
export function reportUnfollowed(
  { project, scope }: Run,
  all: readonly Unfollowed[],
  code: readonly Outcome[],
): ReportedUnfollowed[] {
  if (all.length === 0) return [];
  const texts = new Map([...project.files, ...code.filter(isMigratedOnDisk)].map(({ path, text }) => [path, text]));
  return all.toSorted(byPath).map((one) => {
    const { path, specifier } = one;
    const text = texts.get(path) ?? "";
    const spellings = specifier === undefined ? [] : [`"${specifier}"`, `'${specifier}'`, `(${specifier}`, specifier];
    const offset = spellings.map((spelling) => text.indexOf(spelling)).find((index) => index >= 0);
    return {
      ...one,
      path: relativePath(scope.cwd, path),
      ...(offset !== undefined && { line: locator(text)(offset).line }),
    };
  });
}
