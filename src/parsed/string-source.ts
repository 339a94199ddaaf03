import type { Node, StringLiteral, TemplateElement } from "@babel/types";
import { endOf, parentOf, startOf } from "../syntax/nodes.ts";

/** Stands in a string's text for a part that is computed at run time. */
export const HOLE = "\uE000";

type Literal = StringLiteral | TemplateElement;

/** Where each character of a string's value is written, and between which quotes. */
export interface CharacterMap {
  starts: number[];
  ends: number[];
  quotes: string[];
}

const isConcatenation = (node: Node | undefined): node is Node & { type: "BinaryExpression" } =>
  node?.type === "BinaryExpression" && node.operator === "+";

/** The whole concatenation that a literal is part of. */
export function wholeString(node: Node): Node {
  let whole = node;
  for (let parent = parentOf(whole); isConcatenation(parent); parent = parentOf(whole)) whole = parent;
  return whole;
}

/** A string expression's literal parts, with `undefined` for each hole between them. */
export function partsOfString(node: Node): (Literal | undefined)[] {
  const parts: (Literal | undefined)[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (isConcatenation(next)) pending.push(next.right, next.left);
    else if (next.type === "StringLiteral") parts.push(next);
    else if (next.type === "TemplateLiteral")
      parts.push(...next.quasis.flatMap((quasi) => [undefined, quasi]).slice(1));
    else if (parts.at(-1)) parts.push(undefined);
  }
  if (!parts.at(-1)) parts.pop();
  return parts;
}

const valueOf = (part: Literal | undefined): string =>
  !part ? HOLE : part.type === "StringLiteral" ? part.value : (part.value.cooked ?? part.value.raw);

export const textOfString = (node: Node): string => partsOfString(node).map(valueOf).join("");

const WRITTEN_CHARACTER = /\\(?:\r\n|u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|[0-3][0-7]{0,2}|[4-7][0-7]?|[^])|\r\n|[^]/gi;

function lengthOf(written: string): number {
  if (/^\\[\r\n\u2028\u2029]/.test(written)) return 0;
  return written.startsWith("\\u{") && parseInt(written.slice(3), 16) > 0xffff ? 2 : 1;
}

export function mapCharacters(source: string, node: Node): CharacterMap {
  const map: CharacterMap = { starts: [], ends: [], quotes: [] };
  const add = (start: number, end: number, quote: string): void => {
    map.starts.push(start);
    map.ends.push(end);
    map.quotes.push(quote);
  };
  let previousEnd = 0;
  let afterHole = false;
  for (const part of partsOfString(node)) {
    if (!part) {
      afterHole = true;
      continue;
    }
    const inset = part.type === "StringLiteral" ? 1 : 0;
    const quote = inset ? source.charAt(startOf(part)) : "`";
    const start = startOf(part) + inset;
    if (afterHole) add(previousEnd, start, quote);
    afterHole = false;
    previousEnd = endOf(part) - inset;
    for (const { 0: written, index } of source.slice(start, previousEnd).matchAll(WRITTEN_CHARACTER)) {
      for (let left = lengthOf(written); left > 0; left--) add(start + index, start + index + written.length, quote);
    }
  }
  return map;
}
