import type { Threads } from "./threads.ts";
import { verifyAll, type Expectation } from "./verify.ts";

const BATCH_LENGTH = 200_000;

/** Verifies a step's results. Given threads, it does so while the main one still makes the next results. */
export class Verifier {
  private readonly threads: Threads | undefined;
  private readonly batches: Promise<[string, string | undefined][]>[] = [];
  private batch: Expectation[] = [];
  private length = 0;

  constructor(threads: Threads | undefined) {
    this.threads = threads;
  }

  add(expectation: Expectation): void {
    this.batch.push(expectation);
    this.length += expectation.text.length;
    if (this.threads && this.length >= BATCH_LENGTH) this.send(this.threads);
  }

  /** What is wrong with each result that fails, by path. */
  async problems(): Promise<Map<string, string>> {
    this.send(undefined);
    const results = (await Promise.all(this.batches)).flat();
    return new Map(results.filter((result): result is [string, string] => result[1] !== undefined));
  }

  private send(threads: Threads | undefined): void {
    const paths = this.batch.map(({ path }) => path);
    const problems = threads ? threads.run("verifyAll", this.batch) : verifyAll(this.batch);
    this.batches.push(problems.then((all) => paths.map((path, index) => [path, all[index]])));
    this.batch = [];
    this.length = 0;
  }
}
