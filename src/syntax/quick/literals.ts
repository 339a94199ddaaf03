import type * as t from "@babel/types";
import { trimmed } from "../search.ts";
import { identifierNode, stringNode } from "./nodes.ts";
import { expression } from "./operators.ts";
import { at, decline, end, matchEnd, next, previousEnd, resumeAt, start, text, word } from "./tokens.ts";

const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|0(?!\d)|[^])/g;
const CONTROLS: Record<string, string> = { 0: "\0", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*/y;
const PATTERN = /\/(?:[^/[\\\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\//y;
const FLAGS = /(?![a-z]*([a-z])[a-z]*\1)[dgimsuy]*(?![\w$])/y;

function unescape(written: string): string {
  if (!written.includes("\\")) return written;
  return written.replace(ESCAPE, (escape, byte: string | undefined, unit: string | undefined, offset: number) => {
    const digits = byte ?? unit;
    if (digits) return String.fromCharCode(parseInt(digits, 16));
    if (/^\\(?:[1-9xu\n]|0\d)/.test(written.slice(offset, offset + 3))) decline();
    return CONTROLS[escape.charAt(1)] ?? escape.charAt(1);
  });
}

/** Any word, as after a dot. */
export function propertyName(): t.Identifier {
  const node = identifierNode(start, end, word || decline());
  next();
  return node;
}

/** The second node for a name that is written once and means two things, as in `{ a }`. */
export const twin = ({ start, end, name }: t.Identifier): t.Identifier =>
  identifierNode(start as number, end as number, name);

export const identifier = (): t.Identifier => (at("name") ? propertyName() : decline());

export function stringLiteral(): t.StringLiteral {
  if (!at("string")) decline();
  const node = stringNode(start, end, unescape(text.slice(start + 1, end - 1)));
  next();
  return node;
}

export function numericLiteral(): t.NumericLiteral {
  const node: t.NumericLiteral = { type: "NumericLiteral", start, end, value: Number(text.slice(start, end)) };
  next();
  return node;
}

export function regExpLiteral(): t.RegExpLiteral {
  const from = start;
  const slash = matchEnd(PATTERN, from);
  resumeAt(matchEnd(FLAGS, slash));
  const [pattern, flags] = [text.slice(from + 1, slash - 1), text.slice(slash, previousEnd)];
  return { type: "RegExpLiteral", start: from, end: previousEnd, pattern, flags };
}

export function templateLiteral(): t.TemplateLiteral {
  const from = start;
  const quasis: t.TemplateElement[] = [];
  const parts: t.Expression[] = [];
  for (;;) {
    const last = matchEnd(TEMPLATE_TEXT, end);
    const tail = text.startsWith("`", last);
    if (!tail && !text.startsWith("${", last)) decline();
    const raw = text.slice(end, last).replace(/\r\n?/g, "\n");
    quasis.push({ type: "TemplateElement", start: end, end: last, value: { raw, cooked: unescape(raw) }, tail });
    resumeAt(last + (tail ? 1 : 2));
    if (tail) break;
    parts.push(expression());
    if (!at("}")) decline();
  }
  return {
    type: "TemplateLiteral",
    start: from,
    end: previousEnd,
    expressions: trimmed(parts),
    quasis: trimmed(quasis),
  };
}
