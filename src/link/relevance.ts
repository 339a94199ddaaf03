import type { SourceFile } from "../base/types.ts";
import { kindOfFile } from "../base/file-kinds.ts";
import type { Lead, Leads } from "./loading/leads.ts";
import type { Links } from "./loading/links.ts";
import { LIBRARY_SIZE } from "./loading/loads.ts";
import { MAY_USE_CLASS } from "./loading/text-loads.ts";
import { classNamesIn, freeClassNamesIn, namesDefinedIn, namesUsedIn } from "./names.ts";

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"));

/** "can" is a common word, so only the shapes that it takes in code count. */
const MENTIONS_CAN = anyOf(
  /["'`/]can(?:[/@]|-[a-z]|\.[\w.]*js\b)|"can"|'can'|`can`/,
  /(?<![\w$])can(?:\s*\.[A-Za-z_$]|\[["'\w])|[(,=]\s*(?:\w+\.)?can\s*[,);]/,
  /(?:core|ecosystem|everything)(?:\.min)?\.mjs|\.stache\b|text\/(?:x-)?stache|<can-|\b(?:realtimeR|r)estModel\(/,
);
/** Signs that count only in a project that uses CanJS. */
const MAY_TOUCH_CAN = /\.viewModel\b|\bstache\b|text\/(?:x-)?mustache|\.component[!"'`]|\/steal[\w.-]*\.js\b/;

export const mentionsCan = ({ path, text }: Pick<SourceFile, "path" | "text">): boolean =>
  /\.(stache|component)$/i.test(path) || MENTIONS_CAN.test(text);

/** Those that may get at a class of the others without an import: by a tag, a global or a name that a bundler provides. */
function usersByName(definers: readonly SourceFile[], others: readonly SourceFile[], leads: Leads): string[] {
  if (others.length === 0) return [];
  const names = new Set(definers.flatMap(namesDefinedIn));
  let classNames: Set<string> | undefined;
  const isClassName = (name: string): boolean =>
    (classNames ??= new Set(definers.flatMap(classNamesIn))).has(name) || leads.modulesCalled(name).length > 0;
  const isUser = (file: SourceFile): boolean =>
    (names.size > 0 && namesUsedIn(file, names).size > 0) ||
    (file.text.length < LIBRARY_SIZE &&
      kindOfFile(file.path) !== "markdown" &&
      freeClassNamesIn(file).some(isClassName));
  return others.filter(isUser).map(({ path }) => path);
}

/** The files that can matter, given those that mention CanJS. */
export function relevantFiles(
  files: readonly SourceFile[],
  certain: readonly string[],
  { graph, guesses }: Links,
  leads: Leads,
): SourceFile[] {
  const reached = graph.withDependents(certain);
  const mayTouch = ({ path, text }: SourceFile): boolean => {
    const mayReach = ({ kind, paths }: Lead): boolean =>
      kind === "anywhere" ? MAY_USE_CLASS.test(text) : paths.some((one) => reached.has(one));
    if (kindOfFile(path) === "stache" || MAY_TOUCH_CAN.test(text)) return true;
    return text.length < LIBRARY_SIZE && guesses.get(path)?.some(mayReach) === true;
  };
  const likely = files.filter((file) => !reached.has(file.path) && mayTouch(file)).map(({ path }) => path);
  const mentioning = graph.withDependents([...reached, ...likely]);
  const users = usersByName(
    files.filter(({ path }) => mentioning.has(path)),
    files.filter(({ path }) => !mentioning.has(path)),
    leads,
  );
  const relevant = graph.withDependents([...mentioning, ...users]);
  // What these files import may hold their mixins, and the functions that they hand observables to.
  const imported = graph.withDependencies(relevant);
  return files.filter(({ path, text }) => relevant.has(path) || (imported.has(path) && text.length < LIBRARY_SIZE));
}
