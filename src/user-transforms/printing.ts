import type { Collection, JSCodeshift, Options } from "jscodeshift";
import { hunksBetween, splitLines } from "../files/hunks.ts";

const TAB_WIDTH = 4;

/** A `jscodeshift` whose `toSource()` prints in the style of this source, unless the transform says otherwise. */
export function printingLike(source: string, jscodeshift: JSCodeshift): JSCodeshift {
  const style = printOptions(source);
  return new Proxy(jscodeshift, {
    apply(target, _this, [input, options]: [string, Options?]) {
      if (typeof input !== "string") return target(input, options);
      const root: Collection = target(input, { ...style, ...options });
      // A collection made from this one hands the printing back to it.
      const toSource = root.toSource.bind(root);
      root.toSource = (overrides) => toSource({ ...style, ...overrides });
      return root;
    },
  });
}

/** Mends what recast gets wrong: it gives all lines the same end, and mixes spaces into tabs. */
export function withWhitespaceOf(source: string, printed: string): string {
  const plain = (text: string) => text.replaceAll("\r\n", "\n");
  const lineEnd = lineEndOf(source);
  const own = splitLines(source);
  // A line that was only moved may lie inside a string, so it keeps its spaces.
  const moved = new Set(splitLines(plain(source)));
  const tabs = usesTabs(source);
  const indented = (line: string) =>
    tabs && !moved.has(line)
      ? line.replace(/^[\t ]+/, (indent) => indent.replaceAll(" ".repeat(TAB_WIDTH), "\t"))
      : line;
  const lines: string[] = [];
  let next = 0;
  for (const hunk of hunksBetween(plain(source), plain(printed))) {
    lines.push(own.slice(next, hunk.oldStart - 1).join(""));
    next = hunk.oldStart - 1;
    for (const line of hunk.lines) {
      if (line[0] === " ") lines.push(own[next] ?? "");
      if (line[0] === "+") lines.push(indented(line.slice(1)).replace("\n", lineEnd));
      else next++;
    }
  }
  return lines.join("") + own.slice(next).join("");
}

function printOptions(source: string): Options {
  const outnumbers = (one: RegExp, other: RegExp) => count(source, one) > count(source, other);
  const useTabs = usesTabs(source);
  return {
    useTabs,
    tabWidth: useTabs ? TAB_WIDTH : (/[{[(]\r?\n( {2,8})[^\s*]/.exec(source)?.[1]?.length ?? 2),
    quote: outnumbers(/(?<!\w)'/g, /(?<!\w)"/g) ? "single" : "double",
    trailingComma: outnumbers(/,\r?\n[ \t]*[}\]]/g, /[\w"']\r?\n[ \t]*[}\]]/g),
    objectCurlySpacing: !outnumbers(/(?<![${])\{\w/g, /\{ \w/g),
    lineTerminator: lineEndOf(source),
  };
}

function usesTabs(source: string): boolean {
  return count(source, /^\t/gm) > count(source, /^ {2}/gm);
}

function lineEndOf(source: string): string {
  return count(source, /\r\n/g) * 2 > count(source, /\n/g) ? "\r\n" : "\n";
}

function count(source: string, pattern: RegExp): number {
  return source.match(pattern)?.length ?? 0;
}
