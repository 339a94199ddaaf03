import type { Comment, Node } from "@babel/types";
import { endOf, startOf, type Located } from "../syntax/nodes.ts";
import { firstAtOrAfter } from "../base/search.ts";

export const IGNORE_NEXT = /\bcan-migrate-ignore(?!-)\b/;

/** The statement, or the member of an object or class, that follows each `can-migrate-ignore` comment. */
export function ignoredRanges(comments: readonly Comment[], nodes: ReadonlyMap<string, Node[]>): Located[] {
  const requests = comments.filter((comment) => IGNORE_NEXT.test(comment.value));
  if (requests.length === 0) return [];
  const candidates = [...nodes]
    .filter(([type]) => /(Statement|Declaration|Declarator|Property|Method)$/.test(type))
    .flatMap(([, sameType]) => sameType)
    .sort((a, b) => startOf(a) - startOf(b) || endOf(b) - endOf(a));
  return requests.flatMap((comment) => candidates[firstAtOrAfter(candidates, endOf(comment), startOf)] ?? []);
}

const IGNORED_OPENER = /<!--\s*can-migrate-ignore(?!-file)\b[^>]*>\s*(?:<script\b[^>]*>|(?:`{3,}|~{3,}).*)\s*$/i;

/** Whether a comment in a page or a document exempts the `<script>` or the fence that follows it. */
export const isIgnoredRegion = (text: string, start: number): boolean =>
  start > 0 && IGNORED_OPENER.test(text.slice(Math.max(start - 500, 0), start));

const IGNORE_FILE = /(?:\/\/|\/\*+|^\s*\*|<!--|\{\{!(?:--)?)\s*can-migrate-ignore-file\b/m;

export const isIgnoredFile = (text: string): boolean =>
  text.includes("can-migrate-ignore-file") && IGNORE_FILE.test(text);
