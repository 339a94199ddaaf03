import { setImmediate } from "node:timers/promises";
import type { Transform } from "../edit/transform.ts";
import { partition } from "./partition.ts";
import { runSteps } from "./steps.ts";
import { Threads } from "./threads.ts";
import type { EngineOptions, EngineResult, ProjectInput } from "../base/types.ts";

/** A worker holds this many parts, so that it has the next at hand while the main thread is busy with its own. */
const PARTS_PER_WORKER = 3;

async function runParts(
  parts: readonly ProjectInput[],
  { onProgress, ...options }: EngineOptions,
  available: readonly Transform[],
  threads: Threads | undefined,
): Promise<EngineResult[]> {
  const results: EngineResult[] = [];
  const total = parts.reduce((sum, { files }) => sum + files.length, 0);
  let [next, done] = [0, 0];
  /** Takes parts until only `reserve` are left. */
  const drain = async (migrate: (part: ProjectInput) => Promise<EngineResult>, reserve = 0): Promise<void> => {
    while (parts.length - next > reserve) {
      const index = next++;
      const part = parts[index] as ProjectInput;
      results[index] = await migrate(part);
      onProgress?.((done += part.files.length), total);
      await setImmediate();
    }
  };
  // A part waits behind others on a worker only while there are enough left to keep the main thread as busy.
  const onWorkers = threads
    ? Array.from({ length: threads.count * PARTS_PER_WORKER }, (_, place) =>
        drain((part) => threads.run("migratePart", [part, options]), Math.floor(place / threads.count) + 1),
      )
    : [];
  await Promise.all([...onWorkers, drain((part) => runSteps(part, options, available))]);
  return results;
}

function combine(input: ProjectInput, results: readonly EngineResult[]): EngineResult {
  const files = new Map(results.flatMap((result) => result.files).map((file) => [file.path, file]));
  const created = [...files.values()].filter(({ operation }) => operation === "create");
  const count = (key: keyof EngineResult["classes"]): number =>
    results.reduce((sum, { classes }) => sum + classes[key], 0);
  return {
    files: [
      ...input.files.flatMap(({ path }) => files.get(path) ?? []),
      ...created.sort((a, b) => (a.path < b.path ? -1 : 1)),
    ],
    notices: [...new Map(results.flatMap(({ notices }) => notices).map((notice) => [notice.id, notice])).values()],
    pending: results.flatMap(({ pending }) => pending).sort(),
    classes: { converted: count("converted"), kept: count("kept"), waiting: count("waiting") },
    unfollowed: results.flatMap(({ unfollowed = [] }) => unfollowed),
    settings: results.flatMap(({ settings = [] }) => settings),
    concerns: results.flatMap(({ concerns = [] }) => concerns),
    converted: results.flatMap(({ converted }) => converted),
  };
}

/** Migrates decoded texts, and touches nothing outside them. The result does not depend on `options.jobs`. */
export async function runEngine(
  input: ProjectInput,
  options: EngineOptions,
  available: readonly Transform[],
): Promise<EngineResult> {
  const threads = await Threads.start(options.jobs, input.files);
  try {
    const parts = partition(input).filter(({ files }) => files.some(({ selected }) => selected));
    const [only] = parts;
    const results =
      only && parts.length === 1
        ? [await runSteps(only, options, available, threads)]
        : await runParts(parts, options, available, threads);
    return combine(input, results);
  } finally {
    threads?.stop();
  }
}
