import type { Node } from "@babel/types";
import { messageOf, type Details, type FindingKind } from "../engine/transform.ts";
import type { TemplateRegion } from "../regions/region.ts";
import { escapeFor, join, type Piece } from "../rewrite/code.ts";
import { isMarked, markerText } from "../rewrite/markers.ts";
import { listExpressions, type HeldExpression } from "../stache/expression.ts";
import { scanStache } from "../stache/scan.ts";
import type { Element, StacheNode, Template as Tree } from "../stache/tree.ts";
import { childrenOf, walk } from "../stache/walk.ts";
import { indentAt, lineStart } from "../syntax/lines.ts";
import type { Range } from "../syntax/nodes.ts";
import { lastAtOrBefore } from "../syntax/search.ts";
import type { ProjectFile } from "./file.ts";
import { IGNORE_NEXT, isIgnoredRegion } from "./ignored.ts";
import { scriptOf, type Script } from "./script.ts";
import { HOLE, mapCharacters, textOfString, type CharacterMap } from "./string-source.ts";

const VERBATIM_ELEMENTS = new Set(["pre", "textarea", "script", "style"]);

/** A stache template, wherever it is written. Its offsets point into `text`, which is what stache would be given. */
export class Template {
  readonly file: ProjectFile;
  readonly text: string;
  readonly region: TemplateRegion | undefined;
  /** The string expression that holds it, if it is written in a script. */
  readonly literal: Node | undefined;
  private readonly marked = new Set<string>();
  private scanned: Tree | undefined;
  private allElements: Element[] | undefined;
  private allExpressions: HeldExpression[] | undefined;
  private characters: CharacterMap | undefined;
  private ignored: Range[] | undefined;
  private unbreakable: Range[] | undefined;

  private constructor(file: ProjectFile, text: string, region?: TemplateRegion, literal?: Node) {
    this.file = file;
    this.text = text;
    this.region = region;
    this.literal = literal;
  }

  static inRegion(file: ProjectFile, region: TemplateRegion): Template {
    return new Template(file, file.text.slice(region.start, region.end), region);
  }

  static inString(literal: Node): Template {
    return new Template(scriptOf(literal).file, textOfString(literal), undefined, literal);
  }

  get script(): Script | undefined {
    return this.literal && scriptOf(this.literal);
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

  isIgnored(range: Range): boolean {
    if (this.file.ignored || (this.literal && this.script?.isIgnored(this.literal))) return true;
    this.ignored ??= this.findIgnored();
    return this.ignored.some(({ start, end }) => start <= range.start && range.end <= end);
  }

  canEdit(range: Range): boolean {
    return this.file.editable && !this.isIgnored(range);
  }

  /** Writes text in place of a range, escaped for the string that holds the template. Template edits do not nest. */
  replace(range: Range, text: string): void {
    if (this.isIgnored(range)) return;
    const { start, end } = range;
    const { region, file } = this;
    const withLineBreaks = (part: string): string => part.replace(/\r?\n/g, file.lineBreak);
    if (region) return file.edit({ start: region.start + start, end: region.start + end }, withLineBreaks(text));

    const { starts, ends, quotes } = this.characterMap();
    const anchor = start < end || start === 0 ? start : start - 1;
    const from = (anchor === start ? starts[start] : ends[anchor]) ?? 0;
    const holes = [...this.source(range).matchAll(new RegExp(HOLE, "g"))].map(({ index }) => start + index);
    const pieces = text.split(HOLE).flatMap((part, index): Piece[] => {
      const hole = holes[index - 1];
      const quote = quotes[hole ?? anchor] ?? "`";
      const escaped = withLineBreaks(escapeFor(quote, part));
      return hole === undefined ? [escaped] : [{ start: starts[hole] ?? 0, end: ends[hole] ?? 0 }, escaped];
    });
    file.edit({ start: from, end: start < end ? (ends[end - 1] ?? from) : from }, join(pieces, ""));
  }

  insert(offset: number, text: string): void {
    this.replace({ start: offset, end: offset }, text);
  }

  /** Reports a finding, and marks it above the nearest line on which a comment changes nothing. */
  report(at: Range, kind: FindingKind, details?: Details, { mark = true } = {}): void {
    if (this.isIgnored(at)) return;
    const message = messageOf(kind, details);
    const line = this.markableLine(at.start);
    const isInLiteral = line > 0 && this.file.isInsideString(this.fileOffset(line));
    const markIn = mark && !isInLiteral ? this.script?.region : undefined;
    const { transform } = this.file.project;
    this.file.changes.reports.push({
      id: kind.id,
      message,
      offset: this.fileOffset(at.start),
      transform,
      ...(markIn && { markIn }),
    });
    if (!mark || markIn || this.marked.has(`${line} ${kind.id}`) || isMarked(this.text, line, kind.id)) return;
    this.marked.add(`${line} ${kind.id}`);
    const comment = markerText(kind.id, message)
      .replace(/([{}])(?=\1)/g, "$1 ")
      .replaceAll("`", "'");
    this.insert(line, `${indentAt(this.text, line)}{{! ${comment} }}\n`);
  }

  fileOffset(offset: number): number {
    return this.region ? this.region.start + offset : (this.characterMap().starts[offset] ?? this.literal?.start ?? 0);
  }

  private characterMap(): CharacterMap {
    return (this.characters ??= mapCharacters(this.file.text, this.literal as Node));
  }

  private markableLine(offset: number): number {
    this.unbreakable ??= this.findUnbreakable();
    for (let line = lineStart(this.text, offset); ;) {
      const around = lastAtOrBefore(this.unbreakable, line - 1, (range) => range.start);
      if (!around || around.end <= line) return line;
      line = lineStart(this.text, around.start);
    }
  }

  /** The outermost ranges in which an added line would be read as something else. */
  private findUnbreakable(): Range[] {
    const ranges: Range[] = [];
    walk(this.tree, (node) => {
      if (node.kind === "element") ranges.push(VERBATIM_ELEMENTS.has(node.name) ? node : node.open);
      else if (node.kind === "section") ranges.push(node.open);
      else if (node.kind !== "text") ranges.push(node);
    });
    let end = 0;
    return ranges.filter((range) => range.start >= end && (end = range.end) > 0);
  }

  private findIgnored(): Range[] {
    if (this.region && isIgnoredRegion(this.file.text, this.region.start)) return [{ start: 0, end: this.text.length }];
    if (!IGNORE_NEXT.test(this.text)) return [];
    const ignored: Range[] = [];
    const isBlank = (node: StacheNode): boolean => node.kind === "text" && this.source(node).trim() === "";
    walk(this.tree, (node) => {
      if (node.kind !== "comment" || !IGNORE_NEXT.test(this.source(node))) return;
      const next = childrenOf(node.parent).find((sibling) => sibling.start >= node.end && !isBlank(sibling));
      if (next) ignored.push(next);
    });
    return ignored;
  }
}
