import type { Comment } from "@babel/types";
import type { ProjectFile } from "../edit/file.ts";
import { indentAt, lineStart } from "../base/lines.ts";
import { contains, startOf } from "../syntax/nodes.ts";
import { firstAtOrAfter } from "../base/search.ts";
import type { Edit } from "../edit/changes.ts";
import { code, type Piece } from "../edit/code.ts";
import { aboveDirectives, MARKER_START } from "../edit/markers.ts";
import { scriptMarkers, type Insertion } from "./marker-lines.ts";
import { outputOffset, render, sourceOffset, survives, survivors, type Rendered } from "./render.ts";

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
  if (startsLine && aboveDirectives(file.text, line) === line) return code`${text}\n${edit.piece}`;
  // A line break here could end a `return`, or part a directive from its line, so the comment must not need one.
  const inline =
    comment.type === "CommentBlock" ? text.replace(/\s*\n\s*/g, " ") : `/*${comment.value.replaceAll("*/", "* /")} */`;
  return code`${inline} ${edit.piece}`;
}

/** A comment in replaced code that no slice carries along moves to the front of its edit. */
function rescueComments(file: ProjectFile, edits: readonly Edit[], rendered: Rendered): boolean {
  const lost = file.scripts
    .flatMap((script) => script.comments)
    .filter((comment) => file.changes.releasedComments.get(comment) !== "dropped")
    .filter((comment) => !survives(rendered, startOf(comment)) && !comment.value.includes(MARKER_START));
  for (const comment of lost.reverse()) {
    const [innermost] = edits
      .filter((edit) => !edit.optional && contains(edit, comment))
      .sort((a, b) => a.end - a.start - (b.end - b.start));
    if (innermost) innermost.piece = ahead(file, comment, innermost);
  }
  return lost.length > 0;
}

/** The two ways between the old text and the new. They hold no node, so a step's trees can go when it ends. */
function offsetMaps(rendered: Rendered, markers: readonly Insertion[]): Pick<Rewritten, "forward" | "backward"> {
  const added = [0];
  for (const marker of markers) added.push((added.at(-1) ?? 0) + marker.text.length);
  return {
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

/** Turns a file's edits and findings into its new text, with imports settled and markers in place. Undefined if it is the same. */
export function finish(file: ProjectFile): Rewritten | undefined {
  const { reports } = file.changes;
  const collect = (): Edit[] => [...file.changes.edits, ...file.scripts.flatMap((script) => script.statements.edits())];
  let edits = collect();
  const waiting = file.scripts.filter((script) => script.imports.hasRequests);
  if (waiting.length > 0) {
    const isKept = survivors(file, edits);
    for (const script of waiting) script.imports.settle(isKept);
    edits = collect();
  }
  if (edits.length === 0 && reports.length === 0) return undefined;
  let rendered = render(file, edits);
  if (rescueComments(file, edits, rendered)) rendered = render(file, edits);

  const markers = scriptMarkers(rendered, reports, file.lineBreak);
  const pieces = markers.map(
    (marker, index) => rendered.text.slice(markers[index - 1]?.offset ?? 0, marker.offset) + marker.text,
  );
  const text = pieces.join("") + rendered.text.slice(markers.at(-1)?.offset ?? 0);
  if (text === file.text) return undefined;
  const transforms = [...new Set([...edits, ...(markers.length > 0 ? reports : [])].map(({ transform }) => transform))];
  return { text, transforms, ...offsetMaps(rendered, markers) };
}
