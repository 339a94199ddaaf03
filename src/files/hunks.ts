import { diffArrays } from "diff/lib/diff/array.js";
import type { Hunk } from "../base/report.ts";
import { append, firstAtOrAfter } from "../base/search.ts";

/** The lines from `oldStart` up to `oldEnd` give way to those from `newStart` up to `newEnd`. */
interface Range {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

const CONTEXT = 3;
/** The exact diff costs the square of the edits, so it gets no more than this many at once. */
const MAX_EDITS = 400;

export function hunksBetween(before: string, after: string): Hunk[] {
  const [oldLines, newLines] = [splitLines(before), splitLines(after)];
  const groups: Range[][] = [];
  for (const change of changesBetween(oldLines, newLines)) {
    const group = groups.at(-1);
    const last = group?.at(-1);
    if (group && last && change.oldStart - last.oldEnd <= 2 * CONTEXT) group.push(change);
    else groups.push([change]);
  }
  return groups.map((group) => toHunk(group, oldLines, newLines));
}

export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function toHunk(changes: Range[], oldLines: string[], newLines: string[]): Hunk {
  const { oldStart = 0, newStart = 0 } = changes[0] ?? {};
  const lead = Math.min(CONTEXT, oldStart);
  const lines: string[] = [];
  const add = (sign: string, source: string[], start: number, end: number) => {
    for (const line of source.slice(start, end)) lines.push(sign + line);
  };
  let next = oldStart - lead;
  for (const change of changes) {
    add(" ", oldLines, next, change.oldStart);
    add("-", oldLines, change.oldStart, change.oldEnd);
    add("+", newLines, change.newStart, change.newEnd);
    next = change.oldEnd;
  }
  add(" ", oldLines, next, next + CONTEXT);
  return {
    oldStart: oldStart - lead + 1,
    newStart: newStart - lead + 1,
    oldLines: lines.filter((line) => line[0] !== "+").length,
    newLines: lines.filter((line) => line[0] !== "-").length,
    lines,
  };
}

/** An exact diff where that is cheap. Elsewhere, cuts at lines that both sides share and diffs the pieces. */
function changesBetween(oldLines: string[], newLines: string[]): Range[] {
  const changes: Range[] = [];
  const add = (change: Range) => {
    const last = changes.at(-1);
    if (last?.oldEnd === change.oldStart && last.newEnd === change.newStart) {
      Object.assign(last, { oldEnd: change.oldEnd, newEnd: change.newEnd });
    } else if (change.oldStart < change.oldEnd || change.newStart < change.newEnd) changes.push(change);
  };

  function compare(oldStart: number, oldEnd: number, newStart: number, newEnd: number, mayCut: boolean): void {
    if (oldStart === oldEnd || newStart === newEnd) return add({ oldStart, oldEnd, newStart, newEnd });
    const [left, right] = [oldLines.slice(oldStart, oldEnd), newLines.slice(newStart, newEnd)];
    const parts = diffArrays(left, right, { maxEditLength: MAX_EDITS });
    let [oldAt, newAt] = [oldStart, newStart];
    if (parts) {
      for (const { added, removed, count } of parts) {
        const [oldNext, newNext] = [oldAt + (added ? 0 : count), newAt + (removed ? 0 : count)];
        if (added || removed) add({ oldStart: oldAt, oldEnd: oldNext, newStart: newAt, newEnd: newNext });
        [oldAt, newAt] = [oldNext, newNext];
      }
      return;
    }
    const shared = mayCut ? anchors(left, right) : [];
    for (const [oldCut, newCut] of shared.length ? shared : evenCuts(left.length, right.length)) {
      compare(oldAt, oldStart + oldCut, newAt, newStart + newCut, false);
      [oldAt, newAt] = [oldStart + oldCut, newStart + newCut];
    }
    compare(oldAt, oldEnd, newAt, newEnd, false);
  }

  compare(0, oldLines.length, 0, newLines.length, true);
  return changes;
}

type Cut = [oldLine: number, newLine: number];

/** Cuts both sides in proportion, into pieces too short to exceed the limit on edits. */
function evenCuts(oldLength: number, newLength: number): Cut[] {
  const pieces = Math.ceil((oldLength + newLength) / (MAX_EDITS / 4));
  return Array.from({ length: pieces - 1 }, (_, index) => [
    Math.floor((oldLength * (index + 1)) / pieces),
    Math.floor((newLength * (index + 1)) / pieces),
  ]);
}

/** Pairs up the lines that occur equally often on both sides, and keeps the longest run of pairs that is in order. */
function anchors(left: string[], right: string[]): Cut[] {
  const [oldPlaces, newPlaces] = [placesOf(left), placesOf(right)];
  const pairs: Cut[] = [];
  for (const [line, places] of oldPlaces) {
    const others = newPlaces.get(line);
    if (others?.length === places.length) places.forEach((place, index) => pairs.push([place, others[index] ?? 0]));
  }
  pairs.sort((a, b) => a[0] - b[0]);

  interface Run {
    cut: Cut;
    previous: Run | undefined;
  }
  const bestOfLength: Run[] = [];
  for (const cut of pairs) {
    const length = firstAtOrAfter(bestOfLength, cut[1], (run) => run.cut[1]);
    bestOfLength[length] = { cut, previous: bestOfLength[length - 1] };
  }
  const cuts: Cut[] = [];
  for (let run = bestOfLength.at(-1); run; run = run.previous) cuts.push(run.cut);
  return cuts.reverse();
}

function placesOf(lines: string[]): Map<string, number[]> {
  const places = new Map<string, number[]>();
  lines.forEach((line, index) => append(places, line, index));
  return places;
}
