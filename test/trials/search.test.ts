import fc from "fast-check";
import { expect, test } from "vitest";
import { findCulprits } from "../../src/trials/search.ts";
import { search as propertySearch } from "../properties/settings.ts";

const upTo = (length: number) => Array.from({ length }, (_, index) => index);

/** Searches among `size` changes, and records each trial. */
async function search(size: number, passes: (held: readonly number[], trial: number) => boolean) {
  const trials: { held: number[]; passed: boolean; suspects: number; trialsLeft: number }[] = [];
  const conclusion = await findCulprits({
    changes: upTo(size),
    failure: { passed: false },
    trial: async (held, outlook) => {
      const passed = passes(held, trials.length);
      trials.push({ held: held.toSorted((a, b) => a - b), passed, ...outlook });
      return { passed };
    },
  });
  const culprits = conclusion.kind === "culprits" ? [...conclusion.culprits.keys()].sort((a, b) => a - b) : [];
  return { kind: conclusion.kind, culprits, trials };
}

/** A trial fails if it makes every change of some fault. */
const unlessAllOf = (faults: number[][]) => (held: readonly number[]) =>
  faults.every((fault) => fault.some((change) => held.includes(change)));

const faultsOf = (maxLength: number) =>
  fc.integer({ min: 1, max: 200 }).chain((size) => {
    const fault = fc.uniqueArray(fc.nat(size - 1), { minLength: 1, maxLength });
    return fc.tuple(fc.constant(size), fc.array(fault, { minLength: 1, maxLength: 5 }));
  });

const runs = propertySearch(300).settings;

test("changes that fail alone are found exactly, in logarithmic time", () =>
  fc.assert(
    fc.asyncProperty(faultsOf(1), async ([size, faults]) => {
      const { culprits, trials } = await search(size, unlessAllOf(faults));
      expect(culprits).toEqual([...new Set(faults.flat())].sort((a, b) => a - b));
      expect(trials.length).toBeLessThanOrEqual(2 + culprits.length * (Math.ceil(Math.log2(size)) + 5));
    }),
    runs,
  ));

test("with changes that fail only together, what is held back is enough, and none of it can be spared", () =>
  fc.assert(
    fc.asyncProperty(faultsOf(3), async ([size, faults]) => {
      const passes = unlessAllOf(faults);
      const { culprits } = await search(size, passes);
      expect(passes(culprits)).toBe(true);
      for (const culprit of culprits) expect(passes(culprits.filter((other) => other !== culprit))).toBe(false);
    }),
    runs,
  ));

test("whatever the trials say, a culprit is named only on results that were seen twice and never contradicted", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(12), fc.func(fc.boolean()), fc.boolean(), async (size, verdictOf, isFlaky) => {
      const passes = (held: readonly number[], trial: number) =>
        isFlaky ? verdictOf(trial) : held.length > 0 && verdictOf(held.toSorted());
      const { kind, culprits, trials } = await search(size, passes);
      const all = [{ held: [], passed: false }, ...trials];
      const resultsOf = (held: number[]) => all.flatMap((one) => (String(one.held) === String(held) ? one.passed : []));
      expect(kind === "unreliable").toBe(all.some(({ held }) => new Set(resultsOf(held)).size > 1));
      if (kind === "unexplained") expect(resultsOf(upTo(size))).toEqual([false, false]);
      if (kind !== "culprits") return;
      expect(resultsOf(culprits)).toEqual([true, true]);
      for (const culprit of culprits) {
        expect(resultsOf(culprits.filter((other) => other !== culprit)).slice(0, 2)).toEqual([false, false]);
      }
    }),
    runs,
  ));

test("where every change fails, each costs a few trials, however many there are", async () => {
  const { culprits, trials } = await search(256, (held) => held.length === 256);
  expect(culprits).toEqual(upTo(256));
  expect(trials.length).toBeLessThan(4 * 256 + 10);
});

test.each([0, 4, 9])("change %i is held back alone, where it fails beside any of three others", async (hub) => {
  const faults = [2, 5, 7].map((other) => [hub, other]);
  expect((await search(10, unlessAllOf(faults))).culprits).toEqual([hub]);
});

test("the outlook counts down the suspects, and foretells the trials for one culprit", async () => {
  const { trials } = await search(64, unlessAllOf([[40]]));
  expect(trials.map(({ suspects }) => suspects)).toEqual([64, 64, 64, 32, 16, 8, 4, 2, 1, 1, 1]);
  expect(trials.map(({ trialsLeft }) => trialsLeft)).toEqual(upTo(11).map((done) => 11 - done));
});
