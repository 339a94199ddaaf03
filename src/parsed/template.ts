import type { Node } from "@babel/types";
import type { TemplateRegion } from "../regions/region.ts";
import { listExpressions, type HeldExpression } from "../stache/expression.ts";
import { scanStache } from "../stache/scan.ts";
import type { Element, Template as Tree } from "../stache/tree.ts";
import { walk } from "../stache/walk.ts";
import type { Range } from "../syntax/nodes.ts";
import type { ParsedFile } from "./file.ts";
import { mapCharacters, textOfString, type CharacterMap } from "./string-source.ts";

/** Where a template is written: in a region of its own, or in a string expression. */
export type TemplateSource = TemplateRegion | Node;

/** A stache template, wherever it is written. Its offsets point into `text`, which is what stache would be given. */
export class ParsedTemplate {
  readonly file: ParsedFile;
  readonly text: string;
  readonly region: TemplateRegion | undefined;
  /** The string expression that holds it, if it is written in a script. */
  readonly literal: Node | undefined;
  private scanned: Tree | undefined;
  private allElements: Element[] | undefined;
  private allExpressions: HeldExpression[] | undefined;
  private characters: CharacterMap | undefined;

  constructor(file: ParsedFile, source: TemplateSource) {
    this.file = file;
    if ("type" in source) {
      this.literal = source;
      this.text = textOfString(source);
    } else {
      this.region = source;
      this.text = file.text.slice(source.start, source.end);
    }
  }

  get tree(): Tree {
    return (this.scanned ??= scanStache(this.text));
  }

  /** Every element, in source order. */
  get elements(): Element[] {
    if (this.allElements) return this.allElements;
    const elements: Element[] = [];
    walk(this.tree, (node) => (node.kind === "element" && elements.push(node) ? true : node.kind !== "attribute"));
    return (this.allElements = elements);
  }

  /** Every expression, in source order. */
  get expressions(): HeldExpression[] {
    return (this.allExpressions ??= listExpressions(this.tree));
  }

  source(range: Range): string {
    return this.text.slice(range.start, range.end);
  }

  fileOffset(offset: number): number {
    return this.region ? this.region.start + offset : (this.characterMap().starts[offset] ?? this.literal?.start ?? 0);
  }

  protected characterMap(): CharacterMap {
    return (this.characters ??= mapCharacters(this.file.text, this.literal as Node));
  }
}
