// What is loaded by text that no parser of ours reads: attributes, other languages and broken scripts.
import type { Load } from "../../base/loading.ts";
import { ANYTHING, withoutSubstitutions } from "./patterns.ts";

const ATTRIBUTE =
  /\b(from(?<=<(?!animate)[\w-]+\s(?:[^<>]{0,300}\s)?from)|src|main)\s*=\s*["']([^"'\n]+)["']([^<>]{0,300})/g;
const STATEMENT = /\b(?:from|import|require|glob|context)\s*\(?\s*(?:\/\*.*?\*\/\s*)*["'`]([^"'`\s]+)["'`](\s*\+)?/g;
const DEPENDENCY_LIST =
  /\b(?:define|steal|require|requirejs)\b[\s(]*(?:["'][^"'\n]*["']\s*,)?[\s[]*((?:["'][^"'\n]*["'][\s,]*|\/\/.*\s*)+)/g;
const QUOTED_PATH = /["'`]([\w@~.#-]*\/[\w@.${}/-]*)["'`](\s*\+)?/g;
/** Code that gets hold of a class has to do one of these before it can tell a converted one from the old. */
export const MAY_USE_CLASS = /\.(?:extend|attr)\b|\b(?:new|extends)\s/;

function written(kind: Load["kind"], text: string, isContinued = false): Load {
  const specifier = withoutSubstitutions(text) + (isContinued ? ANYTHING : "");
  return { specifier, kind, ...(specifier !== text && { source: text }) };
}

/** A page's `src` and `main`, and the `from` of `<can-import>` and its kin. */
export function attributeLoads(text: string): Load[] {
  const loads: Load[] = [];
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text)) {
    const [, name, value = "", rest = ""] = match;
    ATTRIBUTE.lastIndex -= rest.length;
    const isBound = name === "from" && /\b(module|value|export-as)\b/.test(rest);
    loads.push({ ...written(name === "from" ? "import" : "address", value), takes: isBound ? undefined : [] });
  }
  return loads;
}

/** What reads like an import in most languages that compile to JavaScript. */
export function statementLoads(text: string): Load[] {
  const listed = [...text.matchAll(DEPENDENCY_LIST)].flatMap(([, list = ""]) => [
    ...list.matchAll(/["']([^"'\s]+)["']/g),
  ]);
  const found = [...text.matchAll(STATEMENT), ...listed];
  return found.map(([, specifier = "", plus]) => written("call", specifier, plus !== undefined));
}

/** The other strings that read like paths. There will always be a loader that we do not know. */
export function mentionsIn(text: string, known: readonly Load[]): Load[] {
  if (!MAY_USE_CLASS.test(text)) return [];
  const seen = new Set(known.map(({ specifier }) => specifier));
  const mentions: Load[] = [];
  for (const [, path = "", plus] of text.matchAll(QUOTED_PATH)) {
    const load = seen.has(path) ? undefined : written("mention", path, plus !== undefined);
    if (load && !seen.has(load.specifier)) mentions.push(load);
    seen.add(path);
  }
  return mentions;
}

/** What a text seems to load, in any language. A comment can add a specifier. */
export const specifiersIn = (text: string): string[] =>
  [...attributeLoads(text), ...statementLoads(text)].map(({ specifier }) => specifier);
