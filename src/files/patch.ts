import type { Hunk, Patch } from "../report/report.ts";
import { encode, type Encoding } from "./encoding.ts";
import { hunksBetween } from "./hunks.ts";

export function createPatch(path: string, before: string, after: string, encoding: Encoding): Patch {
  const header = `--- ${headerName(`a/${path}`)}\n+++ ${headerName(`b/${path}`)}\n`;
  const hunks = hunksBetween(before, after);
  const text = header + format(hunks);
  return {
    hunks,
    text,
    get bytes() {
      if (encoding.charset === "utf8" && !encoding.mark) return Buffer.from(text);
      // Git compares bytes, whatever they spell. Latin-1 holds one in each character.
      const raw = (side: string) => encode(side, encoding).toString("latin1");
      return Buffer.concat([Buffer.from(header), Buffer.from(format(hunksBetween(raw(before), raw(after))), "latin1")]);
    },
  };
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
