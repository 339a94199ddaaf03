import type { MustacheTag, Range, Sigil } from "./tree.ts";

export type MustacheToken = MustacheTag | (Range & { sigil: "!" });

/** Past the end of any text. `Infinity` would make V8 box every offset that is computed beside it, in any tree. */
export const NOWHERE = 1 << 29;

const SIGILS = new Set("#/{&^>!<");

export function isSpace(character: string | undefined): boolean {
  const code = character === undefined ? 0 : character.charCodeAt(0);
  return code === 32 || (code >= 9 && code <= 13) || (code > 127 && /\s/.test(character as string));
}

/** A template's text, with searches that stay linear however often a delimiter is left open. */
export class Source {
  readonly text: string;
  readonly #lastSearch = new Map<string, { from: number; found: number }>();

  constructor(text: string) {
    this.text = text;
  }

  /** The next offset of `needle`, or `NOWHERE`. */
  find(needle: string, from: number): number {
    const last = this.#lastSearch.get(needle);
    if (last && last.from <= from && from <= last.found) return last.found;
    const index = this.text.indexOf(needle, from);
    const found = index < 0 ? NOWHERE : index;
    this.#lastSearch.set(needle, { from, found });
    return found;
  }

  /** The `{{…}}` that starts at `start`, if one does. A comment looks no further than `commentLimit`. */
  mustacheAt(start: number, commentLimit = NOWHERE): MustacheToken | undefined {
    const { text } = this;
    if (!text.startsWith("{{", start)) return undefined;
    // As in can-view-parser, a comment runs to the next `!}}` if there is one, so that it can hold mustaches.
    const commentEnd = text[start + 2] === "!" ? this.find("!}}", start + 3) + 1 : NOWHERE;
    const braces = commentEnd < commentLimit ? commentEnd : this.find("}}", start + 2);
    if (braces === NOWHERE) return undefined;
    const end = braces + (text[braces + 2] === "}" ? 3 : 2);

    const triple = text[start + 2] === "{";
    let from = start + (triple ? 3 : 2);
    let to = braces;
    if (text[from] === "-") from++;
    if (to > from && text[to - 1] === "-") to--;
    while (from < to && isSpace(text[from])) from++;
    const sigil = triple ? "{" : from < to && SIGILS.has(text.charAt(from)) ? text.charAt(from++) : "";
    if (sigil === "!") return { start, end, sigil };
    while (from < to && isSpace(text[from])) from++;
    while (to > from && isSpace(text[to - 1])) to--;
    const isElse = to - from === 4 && text.startsWith("else", from);
    return { start, end, sigil: isElse ? "else" : (sigil as Sigil), expression: { start: from, end: to } };
  }
}
