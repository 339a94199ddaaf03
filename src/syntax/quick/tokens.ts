// The quick parser's tokenizer. Its state is in variables, which V8 reads fastest before it has optimized anything.
import type { Comment } from "@babel/types";
import { trimmed } from "../search.ts";

/** Thrown at whatever the quick parser leaves to Babel. It is made once, because a stack trace is costly. */
export const DECLINED = new Error("This is for the full parser.");

export function decline(): never {
  throw DECLINED;
}

/** Words that strict code cannot use as names. Each is a token of its own. */
const KEYWORDS = new Map(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if implements import in instanceof interface let new null package private protected public return static
  super switch this throw true try typeof var void while with yield`
    .split(/\s+/)
    .map((word) => [word, word]),
);

const SIGNS = `( ) [ ] { } , ; : ~ \` ... . === => == = !== != ! ++ += + --> -- -= - ** *= * /= / %= % ^= ^ &&= && &= &
  ||= || |= | ??= ?? ?. ? <!-- <<= << <= < >>>= >>> >>= >> >= >`.split(/\s+/);

/** The signs by their first character, the longest first. */
const SIGNS_FROM = Array.from({ length: 128 }, (_, code) => SIGNS.filter((sign) => sign.charCodeAt(0) === code));

const IS_WORD_PART = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

const LINE_REST = /[^\r\n]*/y;
const NUMBER = /(?:0[xX][\da-fA-F]{1,12}|(?:(?:0|[1-9]\d*)(?:\.\d*|(?!\.))|\.\d+)(?:[eE][+-]?\d+)?)(?![\w$])/y;
const SINGLE_QUOTED = /'[^'\\\r\n]*(?:\\[^\r\n][^'\\\r\n]*)*'/y;
const DOUBLE_QUOTED = /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"/y;

export let text = "";
export let comments: Comment[] = [];
/** A keyword or a sign as it is written; else `name`, `string`, `number` or `end`. */
export let token = "end";
/** The current token if it is a name or a keyword; else empty. */
export let word = "";
export let start = 0;
export let end = 0;
export let previousEnd = 0;
let limit = 0;

export function beginTokens(source: string, from: number, to: number): void {
  text = source;
  comments = [];
  end = from;
  limit = to;
  next();
}

/** Where a sticky pattern's match at an offset ends. */
export function matchEnd(pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : decline();
}

/** Whether a sticky pattern matches from the current token on. */
export function isAhead(pattern: RegExp): boolean {
  pattern.lastIndex = start;
  return pattern.test(text);
}

function skipComment(from: number, isBlock: boolean): number {
  const last = isBlock ? text.indexOf("*/", from + 2) : matchEnd(LINE_REST, from);
  if (last < 0) decline();
  const to = isBlock ? last + 2 : last;
  const value = text.slice(from + 2, last);
  comments.push({ type: isBlock ? "CommentBlock" : "CommentLine", value, start: from, end: to });
  return to;
}

function readWord(): void {
  let index = start + 1;
  for (; index < limit; index++) {
    const code = text.charCodeAt(index);
    if (code > 127 || IS_WORD_PART[code] === 0) break;
  }
  end = index;
  word = text.slice(start, index);
  token = KEYWORDS.get(word) ?? "name";
}

function readSign(code: number): void {
  const signs = SIGNS_FROM[code] ?? decline();
  let index = 0;
  while (index < signs.length - 1 && !text.startsWith(signs[index] as string, start)) index++;
  token = signs[index] ?? decline();
  end = start + token.length;
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

function readToken(code: number): void {
  if (code === 34 || code === 39) {
    token = "string";
    end = matchEnd(code === 34 ? DOUBLE_QUOTED : SINGLE_QUOTED, start);
  } else if (code <= 57 && (code >= 48 || (code === 46 && isDigit(text.charCodeAt(start + 1))))) {
    token = "number";
    end = matchEnd(NUMBER, start);
  } else if (IS_WORD_PART[code] === 1) readWord();
  else readSign(code);
}

export function next(): void {
  previousEnd = end;
  word = "";
  let index = end;
  while (index < limit) {
    const code = text.charCodeAt(index);
    const second = code === 47 ? text.charCodeAt(index + 1) : 0;
    if (code === 32 || code === 10 || code === 9 || code === 13) index++;
    else if (second === 47 || second === 42) index = skipComment(index, second === 42);
    else {
      start = index;
      return readToken(code);
    }
  }
  // The last token or comment ran past the end of the region.
  if (index > limit) decline();
  start = end = limit;
  token = "end";
}

/** Goes on after a regular expression or a piece of a template, which only the grammar can tell from signs. */
export function resumeAt(offset: number): void {
  end = offset;
  next();
}

export const at = (kind: string): boolean => token === kind;

export function eat(kind: string): boolean {
  if (token !== kind) return false;
  next();
  return true;
}

export function expect(kind: string): void {
  if (token !== kind) decline();
  next();
}

/** For a word such as `from`, which is a keyword in one place only. */
export const eatName = (name: string): boolean => word === name && eat("name");

export function startsLine(): boolean {
  for (let index = previousEnd; index < start; index++) if (text[index] === "\n" || text[index] === "\r") return true;
  return false;
}

export const canEndStatement = (): boolean => token === ";" || token === "}" || token === "end" || startsLine();

/** Takes a semicolon, or finds that one is implied. Returns where the statement ends. */
export function endStatement(): number {
  if (token === ";") next();
  else if (!canEndStatement()) decline();
  return previousEnd;
}

/** Reads items with commas between them, and the sign that closes them. */
export function listUpTo<Item>(closer: string, read: () => Item): Item[] {
  const items: Item[] = [];
  while (token !== closer) {
    items.push(read());
    if (token !== closer) expect(",");
  }
  next();
  return trimmed(items);
}
