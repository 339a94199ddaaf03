import type { Tinypool } from "tinypool";
import type { Expectation } from "./verify.ts";
import verifyAll from "./worker.ts";

/** Below this much source, starting a thread costs more than it saves. */
const WORTH_A_THREAD = 2_000_000;
const BATCH_LENGTH = 200_000;

/** Verifies results, on other threads while the main one goes on where there is enough to do. */
export class Verifier {
  private readonly pool: Tinypool | undefined;
  private readonly batches: Promise<[string, string | undefined][]>[] = [];
  private batch: Expectation[] = [];
  private length = 0;

  private constructor(pool?: Tinypool) {
    this.pool = pool;
  }

  static async start(jobs: number, sourceLength: number): Promise<Verifier> {
    // The worker is a file of the build, which is absent when the sources run directly.
    const isBuilt = !import.meta.url.endsWith(".ts");
    if (jobs < 2 || sourceLength < WORTH_A_THREAD || !isBuilt) return new Verifier();
    const { Tinypool } = await import("tinypool");
    const threads = Math.min(jobs - 1, 3);
    const filename = new URL("./verify-worker.js", import.meta.url).href;
    return new Verifier(new Tinypool({ filename, minThreads: threads, maxThreads: threads, concurrentTasksPerWorker: Infinity }));
  }

  add(expectation: Expectation): void {
    this.batch.push(expectation);
    this.length += expectation.text.length;
    if (this.pool && this.length >= BATCH_LENGTH) this.send();
  }

  /** What is wrong with each result that fails, by path. */
  async problems(): Promise<Map<string, string>> {
    try {
      this.send();
      const results = (await Promise.all(this.batches)).flat();
      return new Map(results.filter((result): result is [string, string] => result[1] !== undefined));
    } finally {
      await this.pool?.destroy();
    }
  }

  private send(): void {
    const paths = this.batch.map(({ path }) => path);
    const problems: Promise<(string | undefined)[]> = this.pool ? this.pool.run(this.batch) : verifyAll(this.batch);
    this.batches.push(problems.then((all) => paths.map((path, index) => [path, all[index]])));
    this.batch = [];
    this.length = 0;
  }
}
