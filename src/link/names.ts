// The names through which one file can reach another without importing it, found without parsing.
import type { SourceFile } from "../base/types.ts";

const DEFINED_TAG = /\b(?:tag["']?\s*:|customElements\s*\.\s*define\s*\()\s*["'`](\w+-[\w-]+)/g;
// Starting at the rare word, and looking back from it, is many times as fast as trying each capital.
const DEFINED_CLASS =
  /extend(?:\s*\((?:(?<=([A-Z][\w$]*)\s*=\s*[\w$.]+\.extend\s*\()|\s*["'](?:\w+\.)*([A-Z]\w*)["'])|s\b(?<=\bclass\s+([A-Z][\w$]*)\s+extends))/g;
const ASSIGNED_GLOBAL = /\b(?:window|globalThis)\.(?:\w+\.)*([A-Z][a-z][\w$]*)\s*=\s*(?:new\s+)?(?:\w+\.)*[A-Z][a-z]/g;
const IS_MODULE = /^\s*(?:import|export)\b|\brequire\s*\(/m;

function captured(text: string, pattern: RegExp): string[] {
  const names: string[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text))
    names.push(match[1] ?? match[2] ?? match[3] ?? "");
  return names;
}

export const classNamesIn = ({ text }: Pick<SourceFile, "text">): string[] =>
  text.includes("extend") ? captured(text, DEFINED_CLASS) : [];

/** A file's tags, and the classes that it makes global. */
export function namesDefinedIn(file: SourceFile): string[] {
  const { text } = file;
  const isClassic = text.includes("extend") && !IS_MODULE.test(text);
  return [...captured(text, DEFINED_TAG), ...(isClassic ? classNamesIn(file) : captured(text, ASSIGNED_GLOBAL))];
}

/** Which of some tags and class names a file mentions. */
export function namesUsedIn({ text }: SourceFile, names: { has(name: string): boolean }): Set<string> {
  return new Set(text.match(/\b(?:[A-Z][\w$]*|\w+(?:-\w+)+)/g)?.filter((word) => names.has(word)));
}

/** The names that a file extends or constructs and does not seem to declare. A bundler may provide them. */
export function freeClassNamesIn({ text }: SourceFile): string[] {
  const used = captured(text, /\b([A-Z][\w$]*)(?:\.default)?\.extend\s*\(|\bnew\s+(?:\w+\.)*([A-Z][\w$]*)/g);
  if (used.length === 0) return used;
  const declared = new Set(captured(text, /\b(?:var|let|const|function|class|import)\s+([A-Z][\w$]*)/g));
  return used.filter((name) => !declared.has(name) && !(name in globalThis));
}
