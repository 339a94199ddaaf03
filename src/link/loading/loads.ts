// Finds what a file loads, by the cheapest means that is sure to miss nothing.
import { parse } from "es-module-lexer";
import { isScriptKind, kindOfFile } from "../../base/file-kinds.ts";
import type { Load } from "../../base/loading.ts";
import type { SourceFile } from "../../base/types.ts";
import { ParsedFile } from "../../parsed/file.ts";
import { foreignCode } from "../../regions/foreign.ts";
import { wholeScript } from "../../regions/region.ts";
import { withoutSubstitutions } from "./patterns.ts";
import { CALLS_LOADER, scriptLoads } from "./script-loads.ts";
import { attributeLoads, mentionsIn, statementLoads } from "./text-loads.ts";

/** A file this long that never mentions CanJS is taken for a library, and parsed only if we must look into it. */
export const LIBRARY_SIZE = 100_000;

const withMentions = (text: string, loads: Load[]): Load[] => [...loads, ...mentionsIn(text, loads)];

const inlineViewLoads = (text: string): Load[] => (text.includes("-import") ? attributeLoads(text) : []);

export const textLoads = (text: string): Load[] =>
  withMentions(text, [...attributeLoads(text), ...statementLoads(text)]);

/** Undefined where the lexer gives up, as it may on JSX. */
function lexedLoads(text: string): Load[] | undefined {
  try {
    return parse(text)[0].flatMap(({ specifier, importStart, start }): Load[] => {
      const locals = text.slice(importStart, start).match(/[A-Z][\w$]*/g) ?? [];
      return specifier ? [{ specifier: withoutSubstitutions(specifier), kind: "import", locals }] : [];
    });
  } catch {
    return undefined;
  }
}

/** What the scripts and the markup of a parsed file load. */
export function parsedLoads({ path, text, scripts }: ParsedFile): Load[] {
  const inMarkup = isScriptKind(kindOfFile(path)) ? inlineViewLoads(text) : attributeLoads(text);
  const loads = [...scripts.flatMap(scriptLoads), ...inMarkup];
  return scripts.length > 0 ? withMentions(text, loads) : loads;
}

/** What a file loads, for one that may never have to be parsed. */
export function findLoads(source: Pick<SourceFile, "path" | "text">): Load[] {
  const { path, text } = source;
  const kind = kindOfFile(path);
  if (kind === undefined) return [...attributeLoads(text), ...textLoads(foreignCode(path, text))];
  if (!isScriptKind(kind)) return textLoads(text);
  const lexed = CALLS_LOADER.test(text) ? undefined : lexedLoads(text);
  if (lexed) return withMentions(text, [...lexed, ...inlineViewLoads(text)]);
  if (text.length >= LIBRARY_SIZE) return statementLoads(text);
  const file = new ParsedFile(source, wholeScript(kind, text));
  return file.error ? textLoads(text) : parsedLoads(file);
}
