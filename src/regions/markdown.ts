import { fromMarkdown } from "mdast-util-from-markdown";
import type { Range } from "../stache/tree.ts";
import { kindOfExtension } from "../base/file-kinds.ts";
import type { Regions } from "./region.ts";

type MarkdownNode = ReturnType<typeof fromMarkdown>["children"][number];

const EXTENSIONS = new Map([
  ["javascript", "js"],
  ["typescript", "ts"],
]);

/** Adds the fenced code of a Markdown file. */
export async function readMarkdown(text: string, found: Regions): Promise<void> {
  if (!/```|~~~/.test(text)) return;
  const pending: MarkdownNode[] = fromMarkdown(text).children.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    // Not block quotes: the `>` on each of their lines would be read as code.
    if (node.type === "list" || node.type === "listItem") {
      for (const child of node.children.toReversed()) pending.push(child);
    }
    if (node.type !== "code" || !node.lang || !/\S/.test(node.value)) continue;

    const language = (/^\w+(?![\w-])/.exec(node.lang)?.[0] ?? "").toLowerCase();
    const kind = kindOfExtension(EXTENSIONS.get(language) ?? language);
    const code = codeLines(text, node.position?.start.offset ?? 0, node.position?.end.offset ?? 0, node.value);
    if (kind === "html") (await import("./page.ts")).readPage(text, code, found, { optional: true });
    else if (kind === "stache") found.regions.push({ kind: "template", ...code });
    else if (kind === "js" || kind === "ts" || kind === "tsx") {
      found.regions.push({ kind: "script", syntax: kind, ...code, optional: true });
    }
  }
}

/** The whole lines between the fences. They are counted, because a closing fence may be missing. */
function codeLines(text: string, fenceStart: number, fenceEnd: number, code: string): Range {
  const lineEnd = /\r\n?|\n/g;
  const lines = code.split(lineEnd).length;
  const nextLine = () => (lineEnd.test(text) ? lineEnd.lastIndex : text.length);
  lineEnd.lastIndex = fenceStart;
  const start = nextLine();
  let end = start;
  for (let line = 0; line < lines && end < fenceEnd; line++) end = nextLine();
  return { start, end };
}
