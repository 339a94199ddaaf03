import { trimmed } from "../base/search.ts";
import type { MustacheToken } from "./source.ts";
import type { Element, Parent, Range, Section, StacheNode } from "./tree.ts";

/** Nests a run of nodes: a template's content, the inside of an opening tag, or an attribute's value. */
export class Builder {
  readonly #owner: Parent;
  readonly #nodes: StacheNode[] = [];
  readonly #open: (Section | Element)[] = [];
  /** How many of each are open, so that a stray closing tag costs no search. Sections count under "". */
  #openCounts: Map<string, number> | undefined;

  constructor(owner: Parent) {
    this.#owner = owner;
  }

  /** The parent of the next node. */
  get parent(): Parent {
    return this.#open.at(-1) ?? this.#owner;
  }

  get inSection(): boolean {
    return Boolean(this.#openCounts?.get(""));
  }

  add(node: StacheNode): void {
    const top = this.#open.at(-1);
    const siblings = !top ? this.#nodes : top.kind === "section" && top.else ? top.elseChildren : top.children;
    siblings.push(node);
  }

  addText(start: number, end: number): void {
    if (start < end) this.add({ kind: "text", start, end, parent: this.parent });
  }

  addMustache(tag: MustacheToken): void {
    const { start, end } = tag;
    const { parent } = this;
    if (tag.sigil === "!") {
      this.add({ kind: "comment", syntax: "stache", start, end, parent });
    } else if (tag.sigil === "#" || tag.sigil === "^" || tag.sigil === "<") {
      this.open({ kind: "section", start, end, parent, open: tag, children: [], elseChildren: [] });
    } else if (tag.sigil === "else" && parent.kind === "section" && !parent.else) {
      parent.else = tag;
    } else if (!(tag.sigil === "/" && this.close("", tag))) {
      this.add({ kind: "mustache", start, end, sigil: tag.sigil, expression: tag.expression, parent });
    }
  }

  open(node: Section | Element): void {
    this.add(node);
    this.#open.push(node);
    this.#count(node, 1);
  }

  /** Closes the nearest element of this name (a section for ""), and all that is open inside it. */
  close(name: string, tag: Range): boolean {
    if (!this.#openCounts?.get(name)) return false;
    for (let node = this.endInnermost(tag.start); node; node = this.endInnermost(tag.start)) {
      if (nameOf(node) !== name) continue;
      node.close = tag;
      node.end = tag.end;
      break;
    }
    return true;
  }

  /** Ends the innermost open node without a closing tag. */
  endInnermost(end: number): Section | Element | undefined {
    const node = this.#open.pop();
    if (node) {
      node.end = end;
      node.children = trimmed(node.children);
      this.#count(node, -1);
    }
    return node;
  }

  /** Ends all that is open, and returns the outermost nodes. */
  finish(end: number): StacheNode[] {
    while (this.endInnermost(end));
    return trimmed(this.#nodes);
  }

  #count(node: Section | Element, change: number): void {
    const counts = (this.#openCounts ??= new Map<string, number>());
    counts.set(nameOf(node), (counts.get(nameOf(node)) ?? 0) + change);
  }
}

const nameOf = (node: Section | Element) => (node.kind === "element" ? node.name : "");
