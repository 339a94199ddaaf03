import { UsageError } from "../../base/errors.ts";
import type { KeptByTests, TestReport, Warning } from "../../base/report.ts";
import { byPath, relativePath } from "../../files/paths.ts";
import { isTooWide } from "../../files/root.ts";
import { pathPattern } from "../../trials/environment.ts";
import { interruptibly } from "../../trials/interruption.ts";
import { gistOf } from "../../trials/output.ts";
import { findCulprits } from "../../trials/search.ts";
import type { JobResult } from "../../trials/shell.ts";
import type { Run } from "../context.ts";
import { needsWriting } from "../outcome.ts";
import { type Migration, planMigration } from "../planning.ts";
import { warningsAbout } from "../reporting.ts";
import { runWarning } from "../warnings.ts";
import { watchForEdits } from "./edits.ts";
import { listOf, testError } from "./failures.ts";
import { classesKeptBy, type Suspect, suspectsAmong } from "./suspects.ts";
import { Tester } from "./tester.ts";

interface Passed {
  migration: Migration;
  kept: KeptByTests[];
}

/** Finds a migration that passes the user's tests, holding classes back where it must. Else throws a `TestError`. */
export async function planTested(
  run: Run,
  command: string,
): Promise<{ migration: Migration; tests: TestReport; warnings: Warning[] }> {
  const { root } = run.scope;
  if (isTooWide(root))
    throw new UsageError(`--test copies the project, and ${root} is none. Run it in the app's folder.`);
  const start = performance.now();
  const checkEdits = watchForEdits(run);
  const whole = await planMigration(run, new Map());
  if (![...whole.code, ...whole.manifests].some(needsWriting)) {
    return { migration: whole, tests: { command, runs: 0, installs: [], seconds: 0, kept: [] }, warnings: [] };
  }

  const { migration, kept, runs, installs } = await interruptibly(run.options.signal, async (signal) => {
    const tester = new Tester(run, command, signal);
    const passed = await prove(run, tester, whole).finally(() => tester.close());
    return { ...passed, runs: tester.runs, installs: tester.installs };
  });
  const seconds = Math.round((performance.now() - start) / 100) / 10;
  const leaving = [command, ...new Set(installs)].filter((line) => pathPattern(root).test(line));
  return {
    migration,
    tests: { command, runs, installs, seconds, kept },
    warnings: [
      ...checkEdits(migration, kept),
      ...leaving.map((line) => runWarning("command-leaves-copy", { command: line })),
    ],
  };
}

async function prove(run: Run, tester: Tester, whole: Migration): Promise<Passed> {
  const { command } = tester;
  const before = await tester.testOriginal();
  if (!before.passed) throw testError("fails-before", command, before);
  const failure = await tester.test(whole, "after");
  if (failure.passed) return { migration: whole, kept: [] };
  // A build setting can fail every class, and the user should not have to sit out the search to hear of it.
  const warnings = await warningsAbout(run, whole);
  run.options.onTestProgress?.({ stage: "failed", command, failure: quote(run, failure, before), warnings });

  const holding = (held: readonly Suspect[]) => planMigration(run, new Map(held.map(({ id }) => [id, undefined])));
  const conclusion = await findCulprits({
    changes: suspectsAmong(whole.result.converted),
    failure,
    costOf: classesKeptBy,
    trial: async (held, outlook) => {
      const migration = held.length > 0 ? await holding(held) : whole;
      return tester.test(migration, "search", { ...outlook, trialsLeft: outlook.trialsLeft + 1 });
    },
  });
  if (conclusion.kind === "unreliable") throw testError("unreliable", command, conclusion.failure);
  if (conclusion.kind === "unexplained") {
    // Tests that pass only once, say because they fill a database, would look the same.
    const again = await tester.testOriginal();
    throw again.passed
      ? testError("upgrade-fails", command, conclusion.failure)
      : testError("unreliable", command, again);
  }

  const culprits = [...conclusion.culprits].map(([type, result]) => ({ type, failure: quote(run, result, before) }));
  const kept = culprits.map(({ type, failure }) => ({
    name: type.name,
    path: relativePath(run.scope.cwd, type.path),
    failure,
  }));
  // The markers are a change too, and only what has passed is handed over.
  const migration = await planMigration(
    run,
    new Map(culprits.map((one) => [one.type.id, `${command}: ${one.failure}`])),
  );
  const marked = await tester.test(migration, "result");
  if (marked.passed) return { migration, kept: kept.sort(byPath) };

  const isDueToMarkers =
    (await tester.test(await holding([...conclusion.culprits.keys()]), "result")).passed &&
    !(await tester.test(migration, "result")).passed;
  if (!isDueToMarkers) throw testError("unreliable", command, marked);
  throw testError("marker-fails", command, marked, `They are ${listOf(kept)}.`);
}

/** A marker is committed, so it holds no path of this machine's project. */
function quote({ scope }: Run, failure: JobResult, passing: JobResult): string {
  if (failure.timedOut) return failure.ending;
  const portable = ({ output }: JobResult) =>
    output.replace(pathPattern(scope.root), ".").replaceAll("file://./", "./");
  return gistOf(portable(failure), portable(passing)) || failure.ending;
}
