import type { Located } from "../syntax/nodes.ts";

/**
 * A part of new code: a string is written as it is, and a node or range stands for that slice of the source, with the
 * edits inside it applied and its lines indented anew.
 */
export type Piece = string | Located | Code;

/**
 * New code mixed with slices of the source. In its layout, `\n` starts a line under the line on which this piece
 * began, and `\t` is one level of the file's indentation. `\v` is the space, if the file has one, between
 * a method's name and its parameters.
 */
export class Code {
  readonly layout: readonly string[];
  readonly pieces: readonly Piece[];

  constructor(layout: readonly string[], pieces: readonly Piece[]) {
    this.layout = layout;
    this.pieces = pieces;
  }
}

export const code = (layout: TemplateStringsArray, ...pieces: Piece[]): Code => new Code(layout, pieces);

/** The pieces with layout between them, such as `", "` or `"\n\n"`. */
export const join = (pieces: readonly Piece[], separator: string): Code =>
  new Code(["", ...pieces.map((_, index) => (index < pieces.length - 1 ? separator : ""))], pieces);

/** Braces around one piece per line. */
export const block = (lines: readonly Piece[], separator = "\n"): Code =>
  lines.length === 0 ? code`{}` : code`{\n\t${join(lines, separator)}\n}`;

/** Every slice of the source in a piece. */
export function slicesOf(piece: Piece, slices: Located[] = []): Located[] {
  if (piece instanceof Code) for (const inner of piece.pieces) slicesOf(inner, slices);
  else if (typeof piece !== "string") slices.push(piece);
  return slices;
}

/** Text escaped to stand between these quotes, in a script that may itself stand in a page. */
export function escapeFor(quote: string, text: string): string {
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
