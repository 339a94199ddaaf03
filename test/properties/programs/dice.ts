import fc from "fast-check";

/** A way to make something. It gives nothing where the program so far has no place for it. */
export type Choice<T> = () => T | undefined | false;

/** The random choices of one program. Later parts depend on earlier ones, so they are drawn one by one. */
export class Dice {
  readonly #numbers: Iterator<number, undefined>;
  #names = 0;

  constructor(seed: number) {
    this.#numbers = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: 1 })[0] ?? [0].values();
  }

  between(min: number, max: number): number {
    return min + ((this.#numbers.next().value ?? 0) % (max - min + 1));
  }

  chance(share: number): boolean {
    return this.between(0, 999) < share * 1000;
  }

  among<T>(all: readonly T[]): T | undefined {
    return all.length > 0 ? all[this.between(0, all.length - 1)] : undefined;
  }

  pick<const T>(first: T, ...others: T[]): T {
    return this.among([first, ...others]) ?? first;
  }

  /** Tries the choices in random order, until one gives something. */
  attempt<T>(...choices: Choice<T>[]): T | undefined {
    while (choices.length > 0) {
      const [choice] = choices.splice(this.between(0, choices.length - 1), 1);
      const made = choice?.();
      if (made) return made;
    }
    return undefined;
  }

  several<T>(min: number, max: number, make: Choice<T>): T[] {
    return Array.from({ length: this.between(min, max) }, make).flatMap((made) => (made ? [made] : []));
  }

  /** A name that nothing else in the program has. */
  name(stem: string): string {
    return stem + ++this.#names;
  }
}
