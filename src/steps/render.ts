import type { ProjectFile } from "../edit/file.ts";
import { indentAt } from "../base/lines.ts";
import { endOf, startOf, type Located, type Range } from "../syntax/nodes.ts";
import { firstAtOrAfter, lastAtOrBefore } from "../base/search.ts";
import type { Edit } from "../edit/changes.ts";
import { linesOf, slicesOf, type Code, type LayoutLine, type Piece } from "../edit/code.ts";

/** A range of the source, and where it starts in the output. */
export interface Placement extends Range {
  output: number;
}

export interface Rendered {
  text: string;
  /** The source that was copied, in source order. */
  copied: Placement[];
  /** The source that was replaced, in source order. */
  replaced: Placement[];
  /** The offsets of the output's lines above which a line comment may go. */
  codeLines: number[];
}

/** Two edits that cannot both apply. */
export class OverlapError extends Error {
  readonly transform: string;

  constructor(edit: Edit) {
    super("two of its edits overlap");
    this.transform = edit.transform;
  }
}

const isEmpty = (range: Range): boolean => range.start === range.end;
const wraps = (edit: Edit): boolean =>
  slicesOf(edit.piece).some((slice) => slice.start === edit.start && slice.end === edit.end);

const outerFirst = (a: Edit, b: Edit): number =>
  a.start - b.start || Number(isEmpty(b)) - Number(isEmpty(a)) || b.end - a.end || Number(wraps(b)) - Number(wraps(a));

const isRepeat = (edit: Edit, other: Edit | undefined): boolean =>
  other?.start === edit.start && other.end === edit.end && !isEmpty(edit) && other.piece === edit.piece;

const ordered = (edits: readonly Edit[]): Edit[] =>
  edits.toSorted(outerFirst).filter((edit, index, all) => !isRepeat(edit, all[index - 1]));

/** Goes through a slice of the source: the outermost edits in it, and the source that is kept between them. */
function forEachPart(
  edits: readonly Edit[],
  active: Set<Edit>,
  start: number,
  end: number,
  isWholeFile: boolean,
  keep: (start: number, end: number) => void,
  apply: (edit: Edit) => void,
): void {
  let cursor = start;
  for (let index = firstAtOrAfter(edits, start, startOf); index < edits.length; index++) {
    const edit = edits[index] as Edit;
    if (edit.start > end) break;
    const isOnEdge = isEmpty(edit) && !isWholeFile && (edit.start === start || edit.start === end);
    if (edit.start < cursor || edit.end > end || isOnEdge || active.has(edit)) continue;
    keep(cursor, edit.start);
    active.add(edit);
    apply(edit);
    active.delete(edit);
    cursor = edit.end;
  }
  keep(cursor, end);
}

/** Tells, without making the output, whether a node will still be in it. */
export function survivors({ text }: ProjectFile, unsorted: readonly Edit[]): (node: Located) => boolean {
  const edits = ordered(unsorted);
  const active = new Set<Edit>();
  const kept: Range[] = [];
  const keep = (start: number, end: number): void => void (start < end && kept.push({ start, end }));
  const apply = (edit: Edit): void => {
    for (const slice of slicesOf(edit.piece))
      forEachPart(edits, active, startOf(slice), endOf(slice), false, keep, apply);
  };
  forEachPart(edits, active, 0, text.length, true, keep, apply);
  kept.sort((a, b) => a.start - b.start);
  return (node) => startOf(node) < (lastAtOrBefore(kept, startOf(node), startOf)?.end ?? 0);
}

/** A line's indentation once it has moved. Git flags a space before a tab, so the tabs give way to the file's `step`. */
function movedIndent(indent: string, from: string, to: string, step: string | undefined): string {
  const rest = indent.slice(from.length);
  const wouldMix = to.endsWith(" ") && !from.endsWith(" ") && step?.startsWith(" ");
  return to + (wouldMix && step ? rest.replaceAll("\t", step) : rest);
}

/** Applies edits to a file's text. */
export function render(file: ProjectFile, unsorted: readonly Edit[]): Rendered {
  const { text: source, lineBreak } = file;
  const edits = ordered(unsorted);
  const applied = new Set<Edit>();
  const active = new Set<Edit>();
  const copied: Placement[] = [];
  const replaced: Placement[] = [];
  const codeLines = [0];
  const output: string[] = [];
  let length = 0;
  let lineIndent = indentAt(source, 0);
  // Written only once the line gets text, so that blank lines stay blank.
  let pendingIndent = "";

  function write(text: string): void {
    if (text === "") return;
    if (pendingIndent !== "") output.push(pendingIndent);
    output.push(text);
    length += pendingIndent.length + text.length;
    pendingIndent = "";
  }

  function copyAsIs(start: number, end: number): void {
    if (start === end) return;
    copied.push({ start, end, output: length + pendingIndent.length });
    write(source.slice(start, end));
  }

  function copy(start: number, end: number, from: string, to: string, step: string | undefined): void {
    let cursor = start;
    const slice = source.slice(start, end);
    for (let at = slice.indexOf("\n"); at >= 0; at = slice.indexOf("\n", at + 1)) {
      const line = start + at + 1;
      if (file.isInsideString(line)) continue;
      const indent = indentAt(source, line).slice(0, end - line);
      const first = source.charAt(line + indent.length);
      const isBlank = first === "\n" || first === "\r";
      const moved = from === to || isBlank || !indent.startsWith(from) ? indent : movedIndent(indent, from, to, step);
      if (moved !== indent) {
        copyAsIs(cursor, line);
        cursor = line + indent.length;
      }
      if (file.isCodeLine(line)) {
        codeLines.push(length + pendingIndent.length + Math.max(line - cursor, 0));
        lineIndent = moved;
      }
      if (moved !== indent) write(moved);
    }
    copyAsIs(cursor, end);
  }

  function emitSlice(start: number, end: number, style?: Edit["style"], isWholeFile = false): void {
    const from = isWholeFile ? "" : file.indentAround(start);
    const to = isWholeFile ? "" : lineIndent;
    forEachPart(
      edits,
      active,
      start,
      end,
      isWholeFile,
      (first, last) => copy(first, last, from, to, style?.indent),
      apply,
    );
  }

  function apply(edit: Edit): void {
    replaced.push({ start: edit.start, end: edit.end, output: length + pendingIndent.length });
    applied.add(edit);
    emit(edit.piece, edit.style);
  }

  function emitLayout(layout: string, base: string, style: Edit["style"]): void {
    const lines = linesOf(layout);
    for (let index = 0; index < lines.length; index++) {
      const { depth, text, hasStyle } = lines[index] as LayoutLine;
      if (index > 0) {
        output.push(lineBreak);
        length += lineBreak.length;
        codeLines.push(length);
        pendingIndent = lineIndent = depth === 0 ? base : base + (style?.indent ?? "  ").repeat(depth);
      }
      write(hasStyle ? text.replaceAll("\v", style?.methodGap ?? "").replaceAll("\f", style?.anyType ?? "") : text);
    }
  }

  function emit(piece: Piece, style: Edit["style"]): void {
    if (typeof piece === "string") return write(piece);
    const { layout, pieces } = piece as Partial<Code>;
    if (!layout || !pieces) return emitSlice(startOf(piece as Located), endOf(piece as Located), style);
    const base = lineIndent;
    for (let index = 0; index < layout.length; index++) {
      if (layout[index] !== "") emitLayout(layout[index] as string, base, style);
      if (index < pieces.length) emit(pieces[index] as Piece, style);
    }
  }

  emitSlice(0, source.length, undefined, true);
  const lost = edits.find((edit) => !edit.optional && !applied.has(edit));
  if (lost) throw new OverlapError(lost);
  const bySource = (a: Range, b: Range): number => a.start - b.start;
  return { text: output.join(""), copied: copied.sort(bySource), replaced: replaced.sort(bySource), codeLines };
}

/** Whether the character at a source offset is still in the output. */
export const survives = (rendered: Rendered, offset: number): boolean =>
  offset < (lastAtOrBefore(rendered.copied, offset, startOf)?.end ?? 0);

/** Where a source offset is in the output; for replaced source, where its replacement starts. */
export function outputOffset({ copied, replaced }: Rendered, offset: number): number {
  const copy = lastAtOrBefore(copied, offset, startOf);
  if (copy && offset < copy.end) return copy.output + offset - copy.start;
  for (let index = firstAtOrAfter(replaced, offset + 1, startOf) - 1; index >= 0; index--) {
    const edit = replaced[index] as Placement;
    if (offset < edit.end) return edit.output;
  }
  return copy ? copy.output + copy.end - copy.start : 0;
}

/** Where an output offset came from; for new code, the start of what it replaced. */
export function sourceOffset({ copied, replaced }: Rendered, offset: number): number {
  let nearest: Placement | undefined;
  for (const copy of copied) {
    if (copy.output <= offset && offset < copy.output + copy.end - copy.start) return copy.start + offset - copy.output;
  }
  for (const edit of replaced) if (edit.output <= offset && edit.output >= (nearest?.output ?? 0)) nearest = edit;
  return nearest?.start ?? 0;
}
