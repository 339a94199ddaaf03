import { Builder } from "./builder.ts";
import { OpenTagReader } from "./open-tag.ts";
import { NOWHERE, Source } from "./source.ts";
import type { Element, StacheNode, Template } from "./tree.ts";

/** Elements that the next one of their name closes. */
const SELF_ENDING = new Set("colgroup dd dt li options p td tfoot th thead tr".split(" "));

/**
 * Reads a stache template of CanJS 2.3 to 6 as can-view-parser does, into a tree with offsets.
 * Any text gives a tree, in linear time: what is not valid syntax is text, and what is left open ends with its parent.
 */
export function scanStache(text: string): Template {
  const template: Template = {
    kind: "template",
    start: 0,
    end: text.length,
    parent: undefined,
    source: text,
    children: [],
  };
  template.children = new Scanner(template).scan();
  return template;
}

class Scanner {
  readonly #source: Source;
  readonly #builder: Builder;
  readonly #openTags: OpenTagReader;
  /** Where the text that is not yet in the tree starts. */
  #textStart = 0;

  constructor(template: Template) {
    this.#source = new Source(template.source);
    this.#builder = new Builder(template);
    this.#openTags = new OpenTagReader(this.#source);
  }

  scan(): StacheNode[] {
    const { text } = this.#source;
    const syntax = /<|\{\{/g;
    for (let match = syntax.exec(text); match; match = syntax.exec(text)) {
      const at = match.index;
      if (match[0] === "{{") this.#mustache(at);
      else if (text.startsWith("<!--", at)) this.#comment(at);
      else if (text[at + 1] === "/") this.#closingTag(at);
      else this.#element(at);
      syntax.lastIndex = Math.max(this.#textStart, at + 1);
    }
    this.#take(text.length, text.length);
    return this.#builder.finish(text.length);
  }

  /** Adds the text before a piece of syntax, and moves past that piece. */
  #take(start: number, end: number): void {
    this.#builder.addText(this.#textStart, start);
    this.#textStart = end;
  }

  #mustache(start: number): void {
    const mustache = this.#source.mustacheAt(start);
    if (!mustache) return;
    this.#take(start, mustache.end);
    this.#builder.addMustache(mustache);
  }

  #comment(start: number): void {
    const end = this.#source.find("-->", start + 2) + 3;
    if (end > NOWHERE) return;
    this.#take(start, end);
    this.#builder.add({ kind: "comment", syntax: "html", start, end, parent: this.#builder.parent });
  }

  #closingTag(start: number): void {
    const end = this.#source.find(">", start) + 1;
    if (end > NOWHERE) return;
    const name = /^[-:\w]+/.exec(this.#source.text.slice(start + 2, end))?.[0];
    if (!name) return;
    this.#take(start, end);
    if (!this.#builder.close(name.toLowerCase(), { start, end })) {
      this.#builder.add({ kind: "stray-tag", start, end, parent: this.#builder.parent });
    }
  }

  #element(start: number): void {
    const builder = this.#builder;
    const element = this.#openTags.read(start, builder.parent);
    if (!element) return;
    this.#take(start, element.end);
    const { parent } = builder;
    if (SELF_ENDING.has(element.name) && parent.kind === "element" && parent.name === element.name) {
      builder.endInnermost(start);
      element.parent = builder.parent;
    }
    if (element.selfClosing || element.void) return builder.add(element);
    builder.open(element);
    if (element.name === "script") this.#rawText(element);
  }

  /** Only a script is raw text: stache reads mustaches and tags in `<style>` and `<textarea>`. */
  #rawText(script: Element): void {
    const { text } = this.#source;
    const closing = /<\/script/gi;
    closing.lastIndex = script.open.end;
    const start = closing.exec(text)?.index ?? text.length;
    const end = this.#source.find(">", start) + 1;
    if (end > NOWHERE) return this.#take(text.length, text.length);
    this.#take(start, end);
    this.#builder.close("script", { start, end });
  }
}
