import { fullParse } from "../../src/syntax/parse.ts";
import { quickParse } from "../../src/syntax/quick/parse.ts";

/** What Babel adds to some nodes, and no code of ours reads. */
const UNREAD = new Set(["loc", "range", "method", "interpreter", "attributes", "isPlain"]);

function comparable(value) {
  if (Array.isArray(value)) return value.map(comparable);
  if (typeof value !== "object" || value === null) return value;
  const { extra, ...fields } = value;
  const isRead = ([key, field]) =>
    !UNREAD.has(key) &&
    !(/Method$|^Arrow/.test(value.type) && (key === "id" || key === "expression")) &&
    field !== undefined;
  return {
    ...Object.fromEntries(
      Object.entries(fields)
        .filter(isRead)
        .map(([key, field]) => [key, comparable(field)]),
    ),
    parenthesized: extra?.parenthesized,
    trailingComma: value.type === "ObjectExpression" ? extra?.trailingComma : undefined,
  };
}

/** The two parsers' results for a script that stands in a page. Undefined if the quick one declines it. */
export function bothTrees(source, sourceType) {
  const text = `<script>${source}</script>`;
  const region = { start: "<script>".length, end: text.length - "</script>".length, syntax: "js" } as const;
  const quick = quickParse(text, region, sourceType);
  if (!quick) return undefined;
  try {
    return { quick: comparable(quick), full: comparable(fullParse(text, region, sourceType)) };
  } catch (error) {
    return { quick: comparable(quick), full: String(error) };
  }
}
