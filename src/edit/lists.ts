import type { Comment, Node } from "@babel/types";
import { scriptOf, type Script } from "./script.ts";
import { lineEnd } from "../base/lines.ts";
import { endOf, startOf, type Located } from "../syntax/nodes.ts";
import { code, join, type Code, type Piece } from "./code.ts";

/** The comments and spacing around one item of a list, which travel with it. */
export interface Trivia {
  leading: Comment[];
  /** On the item's last line. */
  trailing: Comment[];
  /** On lines of their own after the last item. */
  closing: Comment[];
  blankBefore: boolean;
  script: Script;
  node: Node;
}

export interface Entry {
  piece: Piece;
  trivia?: Trivia | undefined;
}

const hasBreak = (text: string, start: number, end: number): boolean => text.slice(start, end).includes("\n");

/** The trivia of each item of a comma-separated list that stands inside `container`. */
export function triviaOf(container: Located, items: readonly Node[]): Map<Node, Trivia> {
  const all = new Map<Node, Trivia>();
  let cursor = startOf(container);
  items.forEach((node, index) => {
    const script = scriptOf(node);
    const { text } = script;
    const next = items[index + 1];
    const leading = script.commentsIn({ start: cursor, end: startOf(node) });
    const after = script.commentsIn({ start: endOf(node), end: next ? startOf(next) : endOf(container) });
    const sharesLineWithNext = next && !hasBreak(text, endOf(node), startOf(next));
    const trailing = after.filter((comment) =>
      sharesLineWithNext
        ? !text.slice(endOf(node), startOf(comment)).includes(",")
        : startOf(comment) <= lineEnd(text, endOf(node)),
    );
    const blankBefore = index > 0 && /\n[ \t]*\r?\n/.test(text.slice(cursor, startOf(leading[0] ?? node)));
    all.set(node, { leading, trailing, closing: next ? [] : after.slice(trailing.length), blankBefore, script, node });
    cursor = endOf(trailing.at(-1) ?? node);
  });
  return all;
}

export const hasComments = (trivia: Trivia | undefined): boolean =>
  trivia !== undefined && trivia.leading.length + trivia.trailing.length + trivia.closing.length > 0;

/** An entry between its comments. `ending` goes before a trailing comment. */
export function withComments({ piece, trivia }: Entry, ending = ""): Piece {
  let result: Piece = ending ? code`${piece}${ending}` : piece;
  if (!trivia || !hasComments(trivia)) return result;
  let following: Located = trivia.node;
  for (const comment of trivia.leading.toReversed()) {
    const gap = trivia.script.text.slice(endOf(comment), startOf(following));
    result = join([comment, result], /\n\s*\n/.test(gap) ? "\n\n" : gap.includes("\n") ? "\n" : " ");
    following = comment;
  }
  if (trivia.trailing.length + trivia.closing.length === 0) return result;
  return join([join([result, ...trivia.trailing], " "), ...trivia.closing], "\n");
}

/**
 * A list in braces: on one line if `layout` is true and no comment is in the way, else an entry per line.
 * Given the list that it replaces as `layout`, it is laid out as that one was.
 */
export function braces(script: Script, entries: readonly Entry[], layout: boolean | Located): Code {
  if (entries.length === 0) return code`{}`;
  const { trailingComma } = script.style;
  const model = typeof layout === "boolean" ? undefined : script.source(layout);
  const inline = model === undefined ? layout : !model.includes("\n");
  const bracePadding = model && /\{[^}]/.test(model) ? (/^[^{]*\{ /.test(model) ? " " : "") : script.style.bracePadding;
  if (inline && !entries.some((entry) => hasComments(entry.trivia))) {
    const pieces = entries.map((entry) => entry.piece);
    return code`{${bracePadding}${join(pieces, ", ")}${bracePadding}}`;
  }
  const lines = entries.map((entry, index) => {
    const line = withComments(entry, index < entries.length - 1 ? "," : trailingComma);
    return index > 0 && entry.trivia?.blankBefore ? code`\n\n${line}` : index > 0 ? code`\n${line}` : line;
  });
  return code`{\n\t${join(lines, "")}\n}`;
}
