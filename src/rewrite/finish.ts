import type { Comment } from "@babel/types";
import type { ProjectFile } from "../facts/file.ts";
import { indentAt, lineStart } from "../syntax/lines.ts";
import { contains, startOf } from "../syntax/nodes.ts";
import { firstAtOrAfter } from "../syntax/search.ts";
import type { Edit } from "./changes.ts";
import { code, type Piece } from "./code.ts";
import { MARKER_START, scriptMarkers } from "./markers.ts";
import { outputOffset, render, sourceOffset, survives, type Rendered } from "./render.ts";

export interface Rewritten {
  text: string;
  /** The names of the transforms that changed it. */
  transforms: string[];
  /** From an offset of the old text to the new one. */
  forward(offset: number): number;
  backward(offset: number): number;
}

function ahead(file: ProjectFile, comment: Comment, edit: Edit): Piece {
  const line = lineStart(file.text, edit.start);
  const startsLine = line + indentAt(file.text, line).length >= edit.start;
  const text = file.text.slice(comment.start, comment.end);
  if (startsLine) return code`${text}\n${edit.piece}`;
  // A line break here could end a `return`, so the comment must not need one.
  const inline =
    comment.type === "CommentBlock" ? text.replace(/\s*\n\s*/g, " ") : `/*${comment.value.replaceAll("*/", "* /")} */`;
  return code`${inline} ${edit.piece}`;
}

/** A comment in replaced code that no slice carries along moves to the front of its edit. */
function rescueComments(file: ProjectFile, edits: readonly Edit[], rendered: Rendered): boolean {
  const lost = file.scripts
    .flatMap((script) => script.comments)
    .filter((comment) => !survives(rendered, startOf(comment)) && !comment.value.includes(MARKER_START));
  for (const comment of lost.reverse()) {
    const [innermost] = edits
      .filter((edit) => !edit.optional && contains(edit, comment))
      .sort((a, b) => a.end - a.start - (b.end - b.start));
    if (innermost) innermost.piece = ahead(file, comment, innermost);
  }
  return lost.length > 0;
}

/** Turns a file's edits and findings into its new text, with imports settled and markers in place. */
export function finish(file: ProjectFile): Rewritten {
  const { reports } = file.changes;
  const collect = (): Edit[] => [...file.changes.edits, ...file.scripts.flatMap((script) => script.statements.edits())];
  let edits = collect();
  let rendered = render(file, edits);
  const settled = file.scripts.map((script) => script.imports.settle((node) => survives(rendered, startOf(node))));
  if (settled.includes(true)) rendered = render(file, (edits = collect()));
  if (rescueComments(file, edits, rendered)) rendered = render(file, edits);

  const markers = scriptMarkers(rendered, reports, file.lineBreak);
  const added = [0];
  let text = "";
  let cursor = 0;
  for (const marker of markers) {
    text += rendered.text.slice(cursor, marker.offset) + marker.text;
    cursor = marker.offset;
    added.push(text.length - cursor);
  }
  return {
    text: text + rendered.text.slice(cursor),
    transforms: [...new Set([...edits, ...(markers.length > 0 ? reports : [])].map(({ transform }) => transform))],
    forward(offset) {
      const output = outputOffset(rendered, offset);
      return output + (added[firstAtOrAfter(markers, output + 1, (marker) => marker.offset)] ?? 0);
    },
    backward(offset) {
      const before = markers.filter((marker, index) => marker.offset + (added[index + 1] ?? 0) <= offset).length;
      return sourceOffset(rendered, offset - (added[before] ?? 0));
    },
  };
}
