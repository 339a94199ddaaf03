// A program is a tree of text in which the parts that it can do without are marked, so that a failure can be shrunk.

export type Code = string | Part | readonly Code[];

export interface Part {
  content: Code;
  /** What it defines. The parts that use this name go when it goes. */
  name?: string;
}

export const code = (texts: TemplateStringsArray, ...slots: (Code | number)[]): Code =>
  texts.flatMap((text, index) => {
    const slot = slots[index] ?? "";
    return [text, typeof slot === "number" ? String(slot) : slot];
  });

export const part = (content: Code, name?: string): Part => ({ content, name });

export const isPart = (piece: Code): piece is Part => typeof piece === "object" && "content" in piece;

export function render(piece: Code, dropped: ReadonlySet<Part>): string {
  if (typeof piece === "string") return piece;
  if (isPart(piece)) return dropped.has(piece) ? "" : render(piece.content, dropped);
  return piece.map((inner) => render(inner, dropped)).join("");
}

/** The outermost parts of a piece. */
export function partsOf(piece: Code): Part[] {
  if (typeof piece === "string") return [];
  return isPart(piece) ? [piece] : piece.flatMap(partsOf);
}

export const wordsOf = (text: string): string[] => text.match(/[\w-]+/g) ?? [];
