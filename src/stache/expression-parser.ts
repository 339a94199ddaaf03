import type { Expression, Literal, Lookup } from "./expression-tree.ts";
import type { Range } from "./tree.ts";

interface Token extends Range {
  text: string;
}

/** Like can-stache, this passes over any other character, such as the braces of `can-click="{save}"`. */
const TOKEN = /'[^'\n]*'|"[^"\n]*"|~?[\p{L}\w.\\@/*%$-]+|[=(),[\]]/gu;
const PUNCTUATION = new Set("=(),[]");
const KEYWORDS = new Map<string, Literal["value"]>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["undefined", undefined],
]);

/** Keeps every tree shallow enough for its readers to recurse. */
const MAX_DEPTH = 100;

/** Parses `source`, or a range of it. Offsets point into `source`. It never throws. */
export function parseExpression(source: string, { start, end }: Range = { start: 0, end: source.length }): Expression {
  const written = source.slice(start, end);
  const tokens: Token[] = [];
  for (let match = TOKEN.exec(written); match; match = TOKEN.exec(written))
    tokens.push({ text: match[0], start: start + match.index, end: start + TOKEN.lastIndex });
  if (tokens.length === 1 && !PUNCTUATION.has((tokens[0] as Token).text)) return atom(tokens[0] as Token);
  const parser = new Parser(tokens);
  const items = parser.items([], 0);
  const [first, ...rest] = items;
  if (!first || parser.tooDeep) return { kind: "unknown", start, end };
  if (first.kind === "hash" && rest.length === 0) {
    const target: Lookup = { kind: "lookup", key: first.name, ...first.nameRange };
    return { kind: "assignment", start: first.start, end: first.end, target, value: first.value };
  }
  if (isKey(first, "let") && rest.length > 0 && rest.every((item) => item.kind === "hash")) {
    return { kind: "let", ...span(first, rest), declarations: rest };
  }
  return combine(first, rest);
}

const isKey = (node: Expression | undefined, key: string) => node?.kind === "lookup" && node.key === key;

const span = (first: Range, rest: Range[]): Range => ({ start: first.start, end: (rest.at(-1) ?? first).end });

function combine(first: Expression, rest: Expression[]): Expression {
  if (rest.length === 0) return first;
  return first.kind === "lookup"
    ? { kind: "helper", ...span(first, rest), callee: first, args: rest }
    : { kind: "sequence", ...span(first, rest), items: [first, ...rest] };
}

function atom({ text, start, end }: Token): Literal | Lookup {
  if (/^["']/.test(text)) return { kind: "literal", start, end, value: text.slice(1, -1) };
  if (/^-?\d+(\.\d*)?$/.test(text)) return { kind: "literal", start, end, value: Number(text) };
  if (KEYWORDS.has(text)) return { kind: "literal", start, end, value: KEYWORDS.get(text) };
  return { kind: "lookup", start, end, key: text };
}

function callOrLoop(callee: Expression, args: Expression[], end: number): Expression {
  const [only] = args;
  if (isKey(callee, "for") && args.length === 1 && only?.kind === "helper") {
    const [of, list, extra] = only.args;
    if (isKey(of, "of") && list && !extra) {
      const variableRange = span(only.callee, []);
      return { kind: "for-of", start: callee.start, end, variable: only.callee.key, variableRange, list };
    }
  }
  return { kind: "call", start: callee.start, end, callee, args };
}

class Parser {
  tooDeep = false;
  readonly #tokens: Token[];
  #next = 0;

  constructor(tokens: Token[]) {
    this.#tokens = tokens;
  }

  /** The values and hashes up to one of `stops`. Punctuation that fits nowhere is passed over. */
  items(stops: string[], depth: number): Expression[] {
    const items: Expression[] = [];
    for (let token = this.#peek(); token && !stops.includes(token.text); token = this.#peek()) {
      const item = this.#hash(depth) ?? this.#value(depth);
      if (item) items.push(item);
      else this.#next++;
    }
    return items;
  }

  #hash(depth: number): Expression | undefined {
    const name = this.#peek();
    if (!name || PUNCTUATION.has(name.text) || this.#tokens[this.#next + 1]?.text !== "=") return undefined;
    this.#next += 2;
    const value = this.#value(depth + 1) ?? this.#missing();
    return { kind: "hash", start: name.start, end: value.end, name: name.text, nameRange: span(name, []), value };
  }

  #value(depth: number): Expression | undefined {
    const first = this.#peek();
    if (!first || (PUNCTUATION.has(first.text) && first.text !== "[") || this.#givesUpAt(depth)) return undefined;
    this.#next++;
    let node = first.text === "[" ? this.#bracket(first.start, undefined, depth) : atom(first);
    for (let token = this.#peek(); token && node.kind !== "literal"; token = this.#peek()) {
      const touches = token.start === node.end;
      const isMember = /^[.@][\w$]/.test(token.text) && (node.kind === "call" || (node.kind === "bracket" && touches));
      if (!(isMember || token.text === "(" || (token.text === "[" && touches)) || this.#givesUpAt(++depth)) break;
      this.#next++;
      if (isMember) {
        const keyRange = { start: token.start + 1, end: token.end };
        node = { kind: "member", start: node.start, end: token.end, object: node, key: token.text.slice(1), keyRange };
      } else {
        node = token.text === "(" ? this.#call(node, depth) : this.#bracket(node.start, node, depth);
      }
    }
    return node;
  }

  #call(callee: Expression, depth: number): Expression {
    const groups: Expression[][] = [];
    do {
      const items = this.items([",", ")"], depth + 1);
      const [first, ...rest] = items;
      groups.push(first?.kind === "lookup" && rest[0]?.kind !== "hash" ? [combine(first, rest)] : items);
    } while (this.#eat(","));
    this.#eat(")");
    return callOrLoop(callee, groups.flat(), this.#lastEnd());
  }

  #bracket(start: number, object: Expression | undefined, depth: number): Expression {
    const [first = this.#missing(), ...rest] = this.items(["]"], depth + 1);
    this.#eat("]");
    return { kind: "bracket", start, end: this.#lastEnd(), object, index: combine(first, rest) };
  }

  #givesUpAt(depth: number): boolean {
    if (depth > MAX_DEPTH) {
      this.tooDeep = true;
      this.#next = this.#tokens.length;
    }
    return this.tooDeep;
  }

  #missing(): Expression {
    return { kind: "unknown", start: this.#lastEnd(), end: this.#lastEnd() };
  }

  #peek(): Token | undefined {
    return this.#tokens[this.#next];
  }

  #eat(text: string): boolean {
    const found = this.#peek()?.text === text;
    if (found) this.#next++;
    return found;
  }

  #lastEnd(): number {
    return this.#tokens[this.#next - 1]?.end ?? 0;
  }
}
