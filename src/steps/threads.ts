import type { Tinypool } from "tinypool";
import type { EngineOptions, EngineResult, ProjectInput, SourceFile } from "../base/types.ts";
import type { verifyAll } from "./verify.ts";

/** Below this much selected source, starting a thread costs more than it saves. */
const WORTH_A_THREAD = 1_500_000;
const MOST_THREADS = 4;

/** What the worker module exports. */
export interface Tasks {
  migratePart(work: [ProjectInput, EngineOptions]): Promise<EngineResult>;
  verifyAll: typeof verifyAll;
}

/** Worker threads beside the main one. */
export class Threads {
  readonly count: number;
  private readonly pool: Tinypool;

  private constructor(pool: Tinypool, count: number) {
    this.pool = pool;
    this.count = count;
  }

  /** Undefined where the main thread does better alone. */
  static async start(jobs: number, files: readonly SourceFile[]): Promise<Threads | undefined> {
    const length = files.reduce((sum, { selected, text }) => sum + (selected ? text.length : 0), 0);
    // The worker is a file of the build, which is absent when the sources run directly.
    if (jobs < 2 || length < WORTH_A_THREAD || import.meta.url.endsWith(".ts")) return undefined;
    const { Tinypool } = await import("tinypool");
    const count = Math.min(jobs - 1, MOST_THREADS);
    const pool = new Tinypool({
      filename: new URL("./worker.js", import.meta.url).href,
      minThreads: count,
      maxThreads: count,
      // The main thread is too busy to hand out each task when the one before it ends.
      concurrentTasksPerWorker: Infinity,
      // The same stack as the main thread's, so that both refuse the same files.
      resourceLimits: { stackSizeMb: 1.2, maxYoungGenerationSizeMb: 96 },
    });
    return new Threads(pool, count);
  }

  run<Name extends keyof Tasks>(name: Name, data: Parameters<Tasks[Name]>[0]): ReturnType<Tasks[Name]> {
    return this.pool.run(data, { name }) as ReturnType<Tasks[Name]>;
  }

  /** The workers free their memory while the run goes on, and nothing that it does depends on them. */
  stop(): void {
    this.pool.destroy().catch(() => undefined);
  }
}
