import type { SourceFile } from "../base/types.ts";
import { kindOfFile } from "../base/file-kinds.ts";
import type { ImportGraph } from "./graph.ts";

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"));

/** "can" is a common word, so only the shapes that it takes in code count. */
const MENTIONS_CAN = anyOf(
  /["'`/]can(?:[/@]|-[a-z]|\.[\w.]*js\b)|"can"|'can'|`can`/,
  /(?<![\w$])can(?:\s*\.[A-Za-z_$]|\[["'\w])|[(,=]\s*(?:\w+\.)?can\s*[,);]/,
  /(?:core|ecosystem|everything)(?:\.min)?\.mjs|\.stache\b|text\/(?:x-)?stache|<can-|\b(?:realtimeR|r)estModel\(/,
);
/** Signs that count only in a project that uses CanJS. */
const MAY_TOUCH_CAN = /\.viewModel\b|\bstache\b|text\/(?:x-)?mustache|\.component[!"'`]/;
const DEFINED_TAG = /\b(?:tag["']?\s*:|customElements\s*\.\s*define\s*\()\s*["'`](\w+-[\w-]+)/g;
const EXTENDED_GLOBAL =
  /([A-Z][\w$]*)\s*=\s*[\w$.]+\.extend\s*\(|\.extend\s*\(\s*["'](?:\w+\.)*([A-Z]\w*)["']|\bclass\s+([A-Z][\w$]*)\s+extends\b/g;
const IS_MODULE = /^\s*(?:import|export)\b|\brequire\s*\(/m;

/** A file this long that never mentions CanJS is taken for a library, and parsed only if we must look into it. */
const LIBRARY_SIZE = 100_000;

/** The names through which others can reach a file without importing it: its tags, and a classic script's classes. */
export function namesDefinedIn({ text }: SourceFile): string[] {
  const hasGlobals = text.includes("extend") && !IS_MODULE.test(text);
  const names: string[] = [];
  for (const pattern of hasGlobals ? [DEFINED_TAG, EXTENDED_GLOBAL] : [DEFINED_TAG]) {
    for (let match = pattern.exec(text); match; match = pattern.exec(text))
      names.push(match[1] ?? match[2] ?? match[3] ?? "");
  }
  return names;
}

/** Which of some tags and class names a file mentions. */
export function namesUsedIn({ text }: SourceFile, names: { has(name: string): boolean }): Set<string> {
  return new Set(text.match(/\b(?:[A-Z][\w$]*|\w+(?:-\w+)+)/g)?.filter((word) => names.has(word)));
}

/** The files that can matter, found without parsing any. */
export function relevantFiles(files: readonly SourceFile[], graph: ImportGraph): SourceFile[] {
  const pathsOf = (test: (file: SourceFile) => boolean): string[] => files.filter(test).map(({ path }) => path);
  const certain = pathsOf(({ path, text }) => /\.(stache|component)$/i.test(path) || MENTIONS_CAN.test(text));
  if (certain.length === 0) return [];
  const reached = graph.withDependents(certain);
  const likely = pathsOf(
    ({ path, text }) => !reached.has(path) && (kindOfFile(path) === "stache" || MAY_TOUCH_CAN.test(text)),
  );
  const mentioning = graph.withDependents([...reached, ...likely]);
  const names = new Set(files.filter(({ path }) => mentioning.has(path)).flatMap(namesDefinedIn));
  const users =
    names.size > 0 ? pathsOf((file) => !mentioning.has(file.path) && namesUsedIn(file, names).size > 0) : [];
  const relevant = graph.withDependents([...mentioning, ...users]);
  // What these files import may hold their mixins, and the functions that they hand observables to.
  const imported = graph.withDependencies(relevant);
  return files.filter(({ path, text }) => relevant.has(path) || (imported.has(path) && text.length < LIBRARY_SIZE));
}
