import { htmlTagNames } from "html-tag-names";
import { svgTagNames } from "svg-tag-names";
import type { Range } from "../stache/tree.ts";
import { type PageToken, pageTokens } from "./page-tokens.ts";
import type { PageScript, Regions } from "./region.ts";

const STANDARD_TAGS = new Set([...htmlTagNames, ...svgTagNames.map((name) => name.toLowerCase())]);

const SCRIPT_TYPE = /^(|module|(text\/)?steal-module|(text|application)\/(x-)?(javascript|ecmascript|babel|jsx))$/;
const TEMPLATE_TYPE = /^text\/(x-)?(stache|mustache)$/;
const DATA_TYPE = /json|importmap|speculationrules|plain/;
/** StealJS runs the body of the tag that loads it. A browser ignores the body of any other tag with a `src`. */
const STEAL_ADDRESS = /(^|\/)steal([.-][\w.-]+)?\.js([?#]|$)/i;

const attributeOf = (tag: PageToken, name: string) => tag.attributes.find((attribute) => attribute.name === name);

const typeOf = (tag: PageToken) => (attributeOf(tag, "type")?.value.split(";")[0] ?? "").trim().toLowerCase();

/** Adds the scripts, templates and custom tags of the HTML in a range of `text`. */
export function readPage(text: string, page: Range, found: Regions, scriptOptions: { optional?: boolean } = {}): void {
  const tokens = pageTokens(text.slice(page.start, page.end), page.start);
  for (let index = 0; index < tokens.length; index++) {
    const tag = tokens[index];
    if (tag?.kind !== "open") continue;
    const type = typeOf(tag);
    const isTemplate = TEMPLATE_TYPE.test(type) && (tag.name === "script" || attributeOf(tag, "can-autorender"));

    if (tag.name !== "script" && !isTemplate) {
      if (STANDARD_TAGS.has(tag.name)) continue;
      // HTML reads `<my-app />` as an opening tag, so the page's scripts often end up inside it.
      let next = index + 1;
      while (tokens[next]?.kind === "open" && tokens[next]?.name === "script")
        next = closingIndex(tokens, next, "script") + 1;
      const hasChildren = !tag.isEmpty && (tokens[next]?.kind ?? "close") !== "close";
      const attributes = tag.attributes.map(({ name }) => name);
      found.pageTags.push({ name: tag.name, start: tag.start, attributes, hasChildren });
      continue;
    }

    const source = attributeOf(tag, "src");
    if (source?.value.trim()) found.pageScripts.push(addressIn(text, source));
    if (tag.isEmpty) continue;
    index = closingIndex(tokens, index, tag.name);
    const body = { start: tag.end, end: tokens[index]?.start ?? page.end };
    if (!/\S/.test(text.slice(body.start, body.end))) continue;
    if (isTemplate) {
      found.regions.push({ kind: "template", ...body, id: attributeOf(tag, "id")?.value });
    } else if (SCRIPT_TYPE.test(type) && (!source || STEAL_ADDRESS.test(source.value.trim()))) {
      found.regions.push({ kind: "script", syntax: "js", ...body, ...scriptOptions });
    } else if (!source && !DATA_TYPE.test(type)) (found.unread ??= []).push(body);
  }
}

function closingIndex(tokens: PageToken[], opening: number, name: string): number {
  let depth = 0;
  for (let index = opening; index < tokens.length; index++) {
    const token = tokens[index];
    if (token?.name === name) depth += token.kind === "open" ? 1 : -1;
    if (depth === 0) return index;
  }
  return tokens.length;
}

/** parse5 gives the place of a whole attribute, and none for its value. */
function addressIn(text: string, attribute: Range): PageScript {
  const pattern = /src\s*=\s*(?:"\s*([^"]*)|'\s*([^']*)|([^\s>]*))/iy;
  pattern.lastIndex = attribute.start;
  const match = pattern.exec(text);
  const value = match?.[1] ?? match?.[2] ?? match?.[3] ?? "";
  const start = pattern.lastIndex - value.length;
  const address = value.trimEnd();
  return { address, start, end: start + address.length };
}
