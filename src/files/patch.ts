import type { Hunk, Patch } from "../base/report.ts";
import type { Operation } from "../base/types.ts";
import { encode, type Encoding } from "./encoding.ts";
import { hunksBetween } from "./hunks.ts";

export interface FileChange {
  path: string;
  before: string;
  after: string;
  encoding: Encoding;
  operation?: Operation | undefined;
}

/** `prefix` leads from the top of the git repository to the folder that `path` starts from. */
export function createPatch(change: FileChange, prefix = ""): Patch {
  const { before, after, encoding, operation } = change;
  const hunks = hunksBetween(before, after);
  const header = headerOf(change, prefix);
  const text = header + format(hunks);
  return {
    hunks,
    text,
    get bytes() {
      if (encoding.charset === "utf8" && !encoding.mark) return Buffer.from(text);
      // Git compares bytes, whatever they spell. Latin-1 holds one in each character.
      const raw = (side: string, absentIn: Operation) =>
        operation === absentIn ? "" : encode(side, encoding).toString("latin1");
      return Buffer.concat([
        Buffer.from(header),
        Buffer.from(format(hunksBetween(raw(before, "create"), raw(after, "delete"))), "latin1"),
      ]);
    },
  };
}

const MODE_LINES = { create: "new file mode 100644\n", delete: "deleted file mode 100644\n" };

function headerOf({ path, before, after, operation, encoding }: FileChange, prefix: string): string {
  const isEmpty = operation !== undefined && before + after + encoding.mark === "";
  // In `app/`, git takes `app/a.js` for a path from the top. Its own kind of header, always from the top, leaves no doubt.
  const isAmbiguous = prefix !== "" && [path, `a/${path}`, `b/${path}`].some((name) => name.startsWith(prefix));
  // An empty file has no hunk, so only that header can bring or drop it. A blank line then ends the header.
  const isGitHeader = isAmbiguous || isEmpty;
  const name = (side: string) => headerName(`${side}/${isGitHeader ? prefix : ""}${path}`);
  const plain = `--- ${operation === "create" ? "/dev/null" : name("a")}\n+++ ${operation === "delete" ? "/dev/null" : name("b")}\n`;
  if (!isGitHeader) return plain;
  return `diff --git ${name("a").trimEnd()} ${name("b").trimEnd()}\n${operation ? MODE_LINES[operation] : ""}${isEmpty ? "\n" : plain}`;
}

function format(hunks: Hunk[]): string {
  const span = (start: number, count: number) => `${count ? start : start - 1},${count}`;
  const whole = (line: string) => (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`);
  return hunks
    .map(
      ({ oldStart, oldLines, newStart, newLines, lines }) =>
        `@@ -${span(oldStart, oldLines)} +${span(newStart, newLines)} @@\n${lines.map(whole).join("")}`,
    )
    .join("");
}

/** Writes a path as git does: in C quotes if it could break the line, and ended by a tab if it holds a space. */
function headerName(path: string): string {
  const escaped = path.replace(/["\\]|\p{Cc}/gu, (character) =>
    '"\\'.includes(character)
      ? `\\${character}`
      : [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join(""),
  );
  if (escaped !== path) return `"${escaped}"`;
  return path.includes(" ") ? `${path}\t` : path;
}
