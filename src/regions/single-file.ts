import { kindOfExtension, isScriptKind } from "../base/file-kinds.ts";
import { pageTokens } from "./page-tokens.ts";
import type { Regions } from "./region.ts";

/** Adds the scripts of a Vue or Svelte component. The rest is in that framework's language. */
export function readSingleFile(text: string, found: Regions): void {
  const tokens = pageTokens(text, 0);
  let start = 0;
  found.unread = [];
  for (const [index, { kind, name, attributes, end }] of tokens.entries()) {
    const language = attributes.find((attribute) => attribute.name === "lang")?.value ?? "js";
    const syntax = kindOfExtension(language === "typescript" ? "ts" : language);
    const isData = attributes.some((attribute) => attribute.name === "type" && attribute.value.includes("json"));
    const closing = tokens.slice(index + 1, index + 3).find((token) => token.kind === "close");
    if (kind !== "open" || name !== "script" || !isScriptKind(syntax) || isData || !closing) continue;
    found.regions.push({ kind: "script", syntax, start: end, end: closing.start });
    found.unread.push({ start, end });
    start = closing.start;
  }
  found.unread.push({ start, end: text.length });
}
