export interface Verdict {
  passed: boolean;
}

/** Where the search stands as a trial begins. */
export interface Outlook {
  /** How many changes the next culprit may still be. */
  suspects: number;
  /** This one included, if no further culprit turns up. */
  trialsLeft: number;
}

export interface Problem<Change, Result extends Verdict> {
  /** Where either of two would do, the earlier one is held back. */
  changes: readonly Change[];
  /** The trial that failed with nothing held back. */
  failure: Result;
  /** Tries all changes but these. */
  trial(held: readonly Change[], outlook: Outlook): Promise<Result>;
  /** What it costs to hold these back. Default: their number. */
  costOf?(held: readonly Change[]): number;
}

export type Conclusion<Change, Result> =
  /** A trial passes with these held back. Each comes with the failure that it alone adds to that. */
  | { kind: "culprits"; culprits: Map<Change, Result> }
  /** A trial fails with every change held back. */
  | { kind: "unexplained"; failure: Result }
  /** The same trial has both passed and failed. */
  | { kind: "unreliable"; failure: Result };

/**
 * Finds changes to hold back so that a trial passes, of which none can be spared. Each costs about log2(changes)
 * trials. Every result that the conclusion rests on has been seen twice.
 */
export function findCulprits<Change, Result extends Verdict>(
  problem: Problem<Change, Result>,
): Promise<Conclusion<Change, Result>> {
  return new Search(problem).conclude();
}

const without = <Item>(items: readonly Item[], left: Item): Item[] => items.filter((item) => item !== left);

class Search<Change, Result extends Verdict> {
  readonly #problem: Problem<Change, Result>;
  readonly #results = new Map<string, Result>();
  #outlook: Outlook;

  constructor(problem: Problem<Change, Result>) {
    this.#problem = problem;
    this.#results.set(this.#keyOf([]), problem.failure);
    this.#outlook = { suspects: problem.changes.length, trialsLeft: 2 + trialsToSettle(problem.changes.length, 0) };
  }

  async conclude(): Promise<Conclusion<Change, Result>> {
    const { changes } = this.#problem;
    const early = await this.#contradictionIn([[]]);
    if (early) return early;

    const allHeld = await this.#resultOf(changes);
    if (!allHeld.passed) {
      return (
        (await this.#contradictionIn(changes.length ? [changes] : [])) ?? { kind: "unexplained", failure: allHeld }
      );
    }

    const held = await this.#cheapen(await this.#narrow([], changes));
    this.#outlook = { suspects: held.length, trialsLeft: held.length + 1 };
    const late = await this.#contradictionIn([...held.map((change) => without(held, change)), held]);
    if (late) return late;

    const culprits = new Map<Change, Result>();
    for (const change of held) culprits.set(change, await this.#resultOf(without(held, change)));
    return { kind: "culprits", culprits };
  }

  /** Adds candidates to `settled` until a trial passes. It does with all of them. */
  async #narrow(settled: readonly Change[], candidates: readonly Change[]): Promise<Change[]> {
    const held = [...settled];
    let passing = candidates.length;
    let areAdjacent = false;
    while (!(await this.#passes(held))) {
      const last = passing - 1;
      // The shortest start of the list that is enough ends with a culprit, and any other comes before it.
      for (let failing = 0; passing - failing > 1;) {
        // Where nearly every change fails, halving would take the longest way to each.
        const middle = areAdjacent && passing > last ? last : Math.floor((failing + passing) / 2);
        this.#outlook = { suspects: passing - failing, trialsLeft: trialsToSettle(passing - failing, held.length) };
        if (await this.#passes([...held, ...candidates.slice(0, middle)])) passing = middle;
        else failing = middle;
      }
      held.push(candidates[--passing] as Change);
      areAdjacent = passing === last;
      this.#outlook = { suspects: 1, trialsLeft: 3 * held.length };
    }
    return this.#prune(held);
  }

  /** Holding back more can also break a trial, so a change that was needed at first may be so no longer. */
  async #prune(held: Change[]): Promise<Change[]> {
    for (const change of held) {
      if (await this.#passes(without(held, change))) return this.#prune(without(held, change));
    }
    return held;
  }

  /** Several changes may each fail only beside one and the same other. A search from the far end meets that first. */
  async #cheapen(held: Change[]): Promise<Change[]> {
    if (held.length < 2) return held;
    const { changes, costOf = ({ length }) => length } = this.#problem;
    this.#outlook = { suspects: held.length, trialsLeft: 2 * held.length + 1 };
    const failingAlone = new Set<Change>();
    for (const change of held) if (!(await this.#passes(without(changes, change)))) failingAlone.add(change);
    if (held.length - failingAlone.size < 2) return held;

    const others = await this.#narrow([...failingAlone], changes.filter((one) => !failingAlone.has(one)).reverse());
    return costOf(others) < costOf(held) ? others : held;
  }

  /** Repeats trials, and stops at the first whose result differs from before. */
  async #contradictionIn(trials: readonly (readonly Change[])[]): Promise<Conclusion<Change, Result> | undefined> {
    for (const held of trials) {
      const [first, second] = [await this.#resultOf(held), await this.#run(held)];
      if (first.passed !== second.passed) return { kind: "unreliable", failure: first.passed ? second : first };
    }
    return undefined;
  }

  async #passes(held: readonly Change[]): Promise<boolean> {
    return (await this.#resultOf(held)).passed;
  }

  async #resultOf(held: readonly Change[]): Promise<Result> {
    const key = this.#keyOf(held);
    const result = this.#results.get(key) ?? (await this.#run(held));
    this.#results.set(key, result);
    return result;
  }

  #run(held: readonly Change[]): Promise<Result> {
    const outlook = this.#outlook;
    this.#outlook = { ...outlook, trialsLeft: Math.max(outlook.trialsLeft - 1, 1) };
    return this.#problem.trial(held, outlook);
  }

  #keyOf(held: readonly Change[]): string {
    const isHeld = new Set(held);
    return this.#problem.changes.map((change) => Number(isHeld.has(change))).join("");
  }
}

/** The trials that single out one more culprit, and confirm it beside those already found. */
function trialsToSettle(suspects: number, found: number): number {
  return Math.ceil(Math.log2(Math.max(suspects, 1))) + 3 * (found + 1);
}
