import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Files, inRepository, inTemporaryFolder, readFiles, writeFiles } from "../test/harness/files.ts";

export interface Job {
  label: string;
  files: Files;
  /** What follows `node`. */
  args: string[];
  /** A migration that changes nothing measures nothing, so it is an error. */
  migrates: boolean;
  /** The exit codes that mean it did its work. Default 0. */
  statuses?: number[];
}

export interface Figures {
  seconds: number;
  /** The peak resident memory of its largest process. */
  megabytes: number;
}

/** Times one whole process, on a fresh copy of the files. */
export function measureOnce({ label, files, args, migrates, statuses = [0] }: Job): Promise<Figures> {
  return inTemporaryFolder((folder) => {
    const [cwd, peaks] = [join(folder, "project"), join(folder, "peaks")];
    writeFiles(cwd, files);
    const preload = `--require ${JSON.stringify(inRepository("bench/peak-memory.cjs"))}`;
    const env = { ...process.env, NODE_OPTIONS: preload, PEAK_MEMORY_FILE: peaks };
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8", maxBuffer: Infinity });
    const seconds = (performance.now() - start) / 1000;
    if (status === null || !statuses.includes(status))
      throw new Error(`${label} ended with ${status}:\n${stderr.slice(-2000)}`);
    const code = Object.keys(files).filter((path) => !path.endsWith("package.json"));
    if (migrates && isDeepStrictEqual({ ...files, ...readFiles(cwd, code) }, files))
      throw new Error(`${label} changed no code.`);
    const kilobytes = Math.max(...readFileSync(peaks, "utf8").split("\n").map(Number));
    return { seconds, megabytes: kilobytes / 1024 };
  });
}

/** The median time and the highest peak. */
function summarise(all: Figures[]): Figures {
  const times = all.map(({ seconds }) => seconds).sort((a, b) => a - b);
  return { seconds: times[times.length >> 1] ?? NaN, megabytes: Math.max(...all.map(({ megabytes }) => megabytes)) };
}

export type Pair<Item> = [Item, Item];

/** The two take turns, so that a slow spell of the machine falls on both. */
export async function measurePair([first, second]: Pair<Job>, runs: number): Promise<Pair<Figures>> {
  const [ofFirst, ofSecond]: Pair<Figures[]> = [[], []];
  while (ofFirst.length < runs) {
    ofFirst.push(await measureOnce(first));
    ofSecond.push(await measureOnce(second));
  }
  return [summarise(ofFirst), summarise(ofSecond)];
}
