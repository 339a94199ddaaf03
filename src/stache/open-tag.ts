import { Builder } from "./builder.ts";
import { isSpace, NOWHERE, type MustacheToken, type Source } from "./source.ts";
import type { Attribute, Element, Parent } from "./tree.ts";

/** can-view-parser's list, which lacks `source`, `track` and `wbr`. */
const VOID_ELEMENTS = new Set("area base basefont br col frame hr img input isindex link meta param embed".split(" "));

const CLOSING_BRACKETS: Record<string, string> = { "{": "}", "(": ")" };

const PLAIN = /[\w:.-]+/y;

/** Reads opening tags with their attributes. */
export class OpenTagReader {
  readonly #source: Source;
  readonly #text: string;
  #at = 0;
  /** Nothing of the current tag lies at or past this offset. */
  #limit = 0;
  /** Once a quote has run to the end of the text, tags end at their first `>`: trying each again would be quadratic. */
  #quotesAreBroken = false;

  constructor(source: Source) {
    this.#source = source;
    this.#text = source.text;
  }

  /** The element whose opening tag starts at `start`, if one does. */
  read(start: number, parent: Parent): Element | undefined {
    if (!/[A-Za-z0-9]/.test(this.#text.charAt(start + 1))) return undefined;
    const firstBracket = this.#source.find(">", start);
    if (firstBracket === NOWHERE) return undefined;
    if (!this.#quotesAreBroken) {
      const element = this.#readUpTo(this.#text.length, start, parent);
      if (element) return element;
      this.#quotesAreBroken = true;
    }
    return this.#readUpTo(firstBracket, start, parent);
  }

  #readUpTo(limit: number, start: number, parent: Parent): Element | undefined {
    this.#limit = limit;
    this.#at = start + 1;
    this.#skipPlain();
    while (!this.#atTagEnd() && !isSpace(this.#text[this.#at]) && !this.#mustache()) this.#at++;
    const name = this.#text.slice(start + 1, this.#at).toLowerCase();
    const element: Element = {
      kind: "element",
      start,
      end: start,
      parent,
      name,
      nameRange: { start: start + 1, end: this.#at },
      open: { start, end: start },
      selfClosing: false,
      void: VOID_ELEMENTS.has(name),
      attributes: [],
      children: [],
    };

    const builder = new Builder(element);
    for (this.#skipSpace(); !this.#atTagEnd(); this.#skipSpace()) {
      const mustache = this.#mustache();
      if (mustache) {
        builder.addMustache(mustache);
        this.#at = mustache.end;
      } else {
        builder.add(this.#attribute(element, builder.parent));
      }
    }
    element.attributes = builder.finish(this.#at);
    if (this.#at >= this.#text.length) return undefined;
    element.selfClosing = this.#text[this.#at] === "/";
    element.end = element.open.end = this.#at + (element.selfClosing ? 2 : 1);
    return element;
  }

  #attribute(element: Element, parent: Parent): Attribute {
    const start = this.#at;
    this.#skipName();
    const end = this.#at;
    const name = this.#text.slice(start, end);
    const nameRange = { start, end };
    const attribute: Attribute = {
      kind: "attribute",
      start,
      end,
      parent,
      element,
      name,
      nameRange,
      quote: "",
      children: [],
    };
    this.#skipSpace();
    if (this.#text[this.#at] === "=") {
      this.#at++;
      this.#skipSpace();
      this.#readValue(attribute);
      attribute.end = this.#at;
    }
    return attribute;
  }

  /** A name that opens with `{` or `(` runs to its closing bracket, over any space. */
  #skipName(): void {
    const closing = CLOSING_BRACKETS[this.#text.charAt(this.#at)];
    for (this.#skipPlain(); !this.#atTagEnd() && !this.#mustache(); this.#skipPlain()) {
      const character = this.#text[this.#at];
      if (character === "=" || (!closing && isSpace(character))) return;
      this.#at++;
      if (character === closing) {
        // The mismatched `{(a})` and `({a)}` are one name too.
        if (this.#text[this.#at] === (closing === "}" ? ")" : "}")) this.#at++;
        return;
      }
    }
  }

  #readValue(attribute: Attribute): void {
    const first = this.#text[this.#at];
    const quote = first === '"' || first === "'" ? first : "";
    const start = (this.#at += quote.length);
    const builder = new Builder(attribute);
    let textStart = start;
    for (this.#skipPlain(); this.#at < this.#limit; this.#skipPlain()) {
      const character = this.#text[this.#at];
      if (quote ? character === quote : isSpace(character) || this.#atTagEnd()) break;
      const mustache = this.#mustache();
      if (!mustache) {
        this.#at++;
        continue;
      }
      // In `{{#a}}b=c{{/a}}` the closing tag belongs to the section around the attribute.
      if (!quote && !builder.inSection && (mustache.sigil === "/" || mustache.sigil === "else")) break;
      builder.addText(textStart, this.#at);
      builder.addMustache(mustache);
      textStart = this.#at = mustache.end;
    }
    builder.addText(textStart, this.#at);
    attribute.children = builder.finish(this.#at);
    attribute.quote = quote;
    attribute.value = { start, end: this.#at };
    if (quote && this.#at < this.#limit) this.#at++;
  }

  /** The mustache that starts here. Braces left open do not reach out of the tag for those of a later mustache. */
  #mustache(): MustacheToken | undefined {
    const at = this.#at;
    if (!this.#text.startsWith("{{", at)) return undefined;
    const braces = this.#source.find("}}", at + 2);
    if (braces + 2 > this.#limit) return undefined;
    if (this.#source.find(">", at) < braces && this.#source.find("{{", at + 2) < braces) return undefined;
    return this.#source.mustacheAt(at, Math.min(this.#limit, this.#source.find(">", braces)));
  }

  #atTagEnd(): boolean {
    return this.#at >= this.#limit || this.#text[this.#at] === ">" || this.#text.startsWith("/>", this.#at);
  }

  /** Passes over characters that end nothing and start nothing, anywhere in a tag. */
  #skipPlain(): void {
    PLAIN.lastIndex = this.#at;
    if (this.#at < this.#limit && PLAIN.test(this.#text)) this.#at = Math.min(PLAIN.lastIndex, this.#limit);
  }

  #skipSpace(): void {
    while (isSpace(this.#text[this.#at])) this.#at++;
  }
}
