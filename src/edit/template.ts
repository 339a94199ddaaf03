import { messageOf, type Details, type FindingKind } from "../base/findings.ts";
import { indentAt, lineStart } from "../base/lines.ts";
import { lastAtOrBefore } from "../base/search.ts";
import { HOLE } from "../parsed/string-source.ts";
import { ParsedTemplate } from "../parsed/template.ts";
import type { StacheNode } from "../stache/tree.ts";
import { childrenOf, walk } from "../stache/walk.ts";
import type { Range } from "../syntax/nodes.ts";
import { escapeFor, join, type Piece } from "./code.ts";
import type { ProjectFile } from "./file.ts";
import { IGNORE_NEXT, isIgnoredRegion } from "./ignored.ts";
import { isMarked, markerText } from "./markers.ts";
import { scriptOf, type Script } from "./script.ts";

const VERBATIM_ELEMENTS = new Set(["pre", "textarea", "script", "style"]);

/** A parsed template, with the ways to change it. */
export class Template extends ParsedTemplate {
  declare readonly file: ProjectFile;
  private readonly marked = new Set<string>();
  private ignored: Range[] | undefined;
  private unbreakable: Range[] | undefined;

  get script(): Script | undefined {
    return this.literal && scriptOf(this.literal);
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
