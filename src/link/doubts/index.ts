// The account of all that may use the project's classes and was not understood.
import { isSourceFile } from "../../base/file-kinds.ts";
import type { Unfollowed } from "../../base/loading.ts";
import { memoize } from "../../base/memoize.ts";
import type { ParsedFile } from "../../parsed/file.ts";
import { foreignCode } from "../../regions/foreign.ts";
import type { LinkedProject } from "../project.ts";
import type { Doubt } from "./doubt.ts";
import { globalDoubts } from "./globals.ts";
import { importDoubts } from "./imports.ts";
import { unreadDoubts } from "./unread.ts";

export type { Act, Doubt } from "./doubt.ts";

function doubtsInFile(project: LinkedProject, file: ParsedFile): Doubt[] {
  const { path, unreadText: text, error, scripts } = file;
  if (error) return unreadDoubts(project, { path, kind: "unparsed-file", text, code: text });
  const inMarkup = text === "" ? [] : unreadDoubts(project, { path, kind: "markup", text, code: text, file });
  return [...importDoubts(file), ...scripts.flatMap(globalDoubts), ...inMarkup];
}

export const doubtsOf = memoize((project: LinkedProject): Doubt[] => {
  if (project.files.length === 0) return [];
  const foreign = [...project.sources.values()].filter(({ path }) => !isSourceFile(path));
  return [
    ...project.files.flatMap((file) => (file.isDocument ? [] : doubtsInFile(project, file))),
    ...foreign.flatMap(({ path, text }) =>
      unreadDoubts(project, { path, kind: "other-language", text, code: foreignCode(path, text) }),
    ),
  ];
});

/** What a run tells its user that it could not follow. A guess is not listed: it shows only where it keeps a class. */
export function unfollowedIn(project: LinkedProject): Unfollowed[] {
  const listed = doubtsOf(project).flatMap(({ path, kind, specifier }): Unfollowed[] =>
    kind === "indirect" || kind === "markup" ? [] : [{ path, kind, ...(specifier !== undefined && { specifier }) }],
  );
  return [...new Map(listed.map((one) => [`${one.path}\n${one.specifier}`, one])).values()];
}
