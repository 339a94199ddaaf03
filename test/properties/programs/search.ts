// Compares many programs, and counts what became of them.
import type { CodeOptions } from "../../../src/api/index.ts";
import type { Files } from "../../harness/files.ts";
import { openJsdom } from "../../harness/jsdom.ts";
import { compare, type Comparison } from "./compare.ts";
import { filesOf, generateProgram } from "./program.ts";
import { openSharedPage } from "./shared-page.ts";
import { shrink } from "./shrink.ts";

export interface Tally {
  programs: number;
  /** Not compared, because a marker says that they may differ. */
  discarded: number;
  /** Compared only up to an error that CanJS 5 threw. */
  cutShort: number;
  linesCompared: number;
  classesConverted: number;
  classesKept: number;
  findings: Record<string, number>;
  differences: { seed: number; difference: Comparison["difference"] }[];
}

function count(tally: Tally, seed: number, { verdict, difference, lines, threw, classes, findings }: Comparison): void {
  tally.programs++;
  tally.classesConverted += classes.converted;
  tally.classesKept += classes.kept;
  for (const id of new Set(findings)) tally.findings[id] = (tally.findings[id] ?? 0) + 1;
  if (verdict === "marked") return void tally.discarded++;
  tally.linesCompared += lines;
  if (threw) tally.cutShort++;
  if (verdict === "different") tally.differences.push({ seed, difference });
}

export async function searchPrograms(seeds: Iterable<number>, options: CodeOptions): Promise<Tally> {
  const counts = { programs: 0, discarded: 0, cutShort: 0, linesCompared: 0, classesConverted: 0, classesKept: 0 };
  const tally: Tally = { ...counts, findings: {}, differences: [] };
  const browser = openJsdom();
  for (const seed of seeds)
    count(tally, seed, await compare({ 5: browser, 6: browser }, filesOf(generateProgram(seed)), options));
  await browser.close();
  return tally;
}

/** A program that differs, shrunk into a behaviour case. */
export async function smallestCase(seed: number, options: CodeOptions): Promise<Files> {
  const pages = { 5: openSharedPage(), 6: openSharedPage() };
  const differs = async (files: Files) => (await compare(pages, files, options)).verdict === "different";
  return shrink(generateProgram(seed), differs).finally(() => pages[5].close().then(pages[6].close));
}
