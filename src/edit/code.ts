import type { Located } from "../syntax/nodes.ts";

/**
 * A part of new code: a string is written as it is, and a node or range stands for that slice of the source, with the
 * edits inside it applied and its lines indented anew.
 */
export type Piece = string | Located | Code;

/**
 * New code mixed with slices of the source. In its layout, `\n` starts a line under the line on which this piece
 * began, and `\t` is one level of the file's indentation. `\v` is the space, if the file has one, between
 * a method's name and its parameters, and `\f` the type, if it needs one, of a new parameter.
 */
export class Code {
  readonly layout: readonly string[];
  readonly pieces: readonly Piece[];

  constructor(layout: readonly string[], pieces: readonly Piece[]) {
    this.layout = layout;
    this.pieces = pieces;
  }
}

export interface LayoutLine {
  /** Levels of indentation. */
  depth: number;
  text: string;
  hasStyle: boolean;
}

/** Layouts are written in the transforms, so there are few. */
const layoutLines = new Map<string, LayoutLine[]>();

export function linesOf(layout: string): LayoutLine[] {
  let lines = layoutLines.get(layout);
  if (lines) return lines;
  lines = layout.split("\n").map((line, index) => {
    const text = index === 0 ? line : line.replace(/^\t+/, "");
    return { depth: line.length - text.length, text, hasStyle: /[\v\f]/.test(text) };
  });
  layoutLines.set(layout, lines);
  return lines;
}

export const code = (layout: TemplateStringsArray, ...pieces: Piece[]): Code => new Code(layout, pieces);

/** The pieces with layout between them, such as `", "` or `"\n\n"`. */
export function join(pieces: readonly Piece[], separator: string): Code {
  const layout = new Array<string>(pieces.length + 1);
  for (let index = 0; index <= pieces.length; index++)
    layout[index] = index > 0 && index < pieces.length ? separator : "";
  return new Code(layout, pieces);
}

/** Braces around one piece per line. */
export const block = (lines: readonly Piece[], separator = "\n"): Code =>
  lines.length === 0 ? code`{}` : code`{\n\t${join(lines, separator)}\n}`;

/** Every slice of the source in a piece. */
export function slicesOf(piece: Piece, slices: Located[] = []): Located[] {
  if (typeof piece === "string") return slices;
  const { pieces } = piece as Partial<Code>;
  if (!pieces) slices.push(piece as Located);
  else for (let index = 0; index < pieces.length; index++) slicesOf(pieces[index] as Piece, slices);
  return slices;
}

/** Text escaped to stand between these quotes, in a script that may itself stand in a page. */
export function escapeFor(quote: string, text: string): string {
  if (/^[\w./@ -]*$/.test(text)) return text;
  const escaped = text
    .replaceAll("\\", "\\\\")
    .replaceAll(quote, `\\${quote}`)
    .replace(/<\/(script)/gi, "<\\/$1");
  if (quote === "`") return escaped.replaceAll("${", "\\${");
  return escaped
    .replaceAll("\n", "\\n")
    .replaceAll("\r", "\\r")
    .replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}
