import { locator } from "../base/lines.ts";
import type { EngineOptions, EngineResult, ProjectInput, SourceFile, TargetVersion } from "../base/types.ts";
import type { Transform } from "../edit/transform.ts";
import { FileHistory, type Failure } from "./history.ts";
import { runStep, type StepResult } from "./step.ts";
import type { Threads } from "./threads.ts";
import { Verifier } from "./verifier.ts";

const STEPS: readonly TargetVersion[] = [3, 4, 5, 6];
const STAGES = ["first", "main", "tidy", "last"] as const;

type Histories = Map<string, FileHistory>;

interface Work {
  input: ProjectInput;
  options: EngineOptions;
  available: readonly Transform[];
  threads: Threads | undefined;
  /** The files that are left unchanged, by path. They outlast an attempt. */
  failures: Map<string, Failure>;
}

interface Pass {
  version: TargetVersion;
  stage: (typeof STAGES)[number];
  transforms: Transform[];
}

const stageOf = (transform: Transform): Pass["stage"] =>
  transform.runsFirstFor ? "first" : transform.runsLastFor ? "last" : transform.tidies ? "tidy" : "main";

function passesOf({ available, options }: Work): Pass[] {
  const chosen = available.filter(({ name, version }) => version <= options.to && options.transforms.has(name));
  return STEPS.flatMap((version) =>
    STAGES.flatMap((stage) => {
      const transforms = chosen.filter((one) => one.version === version && stageOf(one) === stage);
      const alone = transforms.filter((one) => one.runsAloneFor).map((one) => [one]);
      const groups = [...alone, transforms.filter((one) => !one.runsAloneFor)];
      return groups.filter((group) => group.length > 0).map((group) => ({ version, stage, transforms: group }));
    }),
  );
}

/** Whether a pass has work to do in a file. */
function concerns(
  { stage, transforms }: Pass,
  { source, text, isNew, isDeleted }: FileHistory,
  { manifests }: ProjectInput,
): boolean {
  if (!source.selected || isDeleted || (stage === "last" && !isNew && text === source.text)) return false;
  return transforms.some(
    (one) =>
      (one.runsFirstFor ?? one.runsAloneFor ?? one.runsLastFor)?.({ path: source.path, text }, manifests) ?? true,
  );
}

/** Notes the files that fail. Returns whether the attempt must start again without them. */
function recordFailures(step: StepResult, histories: Histories, failures: Work["failures"]): boolean {
  const failing = new Map([...step.withdrawn].map(([path, reason]): [string, Failure] => [path, { reason }]));
  for (const [path, { message, offset }] of step.unreadable) {
    const position = offset === undefined ? undefined : locator(histories.get(path)?.text ?? "")(offset);
    if (!failures.has(path)) failing.set(path, { reason: message, ...(position && { position }) });
  }
  let mustRestart = step.withdrawn.size > 0;
  for (const [path, failure] of failing) {
    // A new file has no earlier text to go back to, so the one that it came from stays as it was.
    const origin = histories.get(path)?.origin;
    const name = path.slice(path.lastIndexOf("/") + 1);
    failures.set(
      origin ?? path,
      origin ? { reason: `In the part that would become ${name}: ${failure.reason}` } : failure,
    );
    mustRestart ||= origin !== undefined;
  }
  return mustRestart;
}

function recordChanges(step: StepResult, histories: Histories, version: TargetVersion): void {
  for (const [path, change] of step.files) histories.get(path)?.record(change);
  for (const written of step.written) {
    const { path, text, transform, packages = [] } = written;
    const parent = histories.get(written.origin ?? "");
    const source = { path, text, selected: parent !== undefined, from: parent?.source.from ?? version };
    const history =
      histories.get(path) ?? new FileHistory(source, { ...written, origin: parent?.origin ?? written.origin });
    history.change(text, [transform], packages);
    histories.set(path, history);
  }
}

/** Runs every step in memory. Returns undefined if a file had to be withdrawn: it is then among the failures. */
async function attempt(work: Work): Promise<EngineResult | undefined> {
  const { input, options, failures } = work;
  const histories: Histories = new Map(input.files.map((file) => [file.path, new FileHistory(file)]));
  const steps: StepResult[] = [];
  let last: Pick<StepResult, "classes" | "unfollowed"> = { classes: { converted: 0, kept: 0, waiting: 0 } };
  for (const pass of passesOf(work)) {
    const { version, stage, transforms } = pass;
    const all = [...histories.values()];
    const isBefore = ({ source }: FileHistory): boolean => version === options.to || source.from < version;
    if (!all.some((history) => isBefore(history) && concerns(pass, history, input))) continue;
    const isDue = (path: string): boolean => {
      const history = histories.get(path) as FileHistory;
      return isBefore(history) && (stage !== "last" || concerns(pass, history, input));
    };
    const files = all
      .filter(({ isDeleted }) => !isDeleted)
      .map(({ source, text }): SourceFile => {
        const { path, from } = source;
        const selected = source.selected && isDue(path) && !failures.has(path);
        return {
          path,
          text,
          selected,
          from,
          loads: text === source.text ? source.loads : undefined,
        };
      });
    const taken = [
      ...(input.taken ?? []),
      ...all.filter(({ isDeleted }) => isDeleted).map(({ source }) => source.path),
    ];
    const verifier = new Verifier(work.threads);
    const step = await runStep({ ...input, files, taken }, options, { version, transforms, isDue, verifier });
    if (recordFailures(step, histories, failures)) return undefined;
    recordChanges(step, histories, version);
    steps.push(step);
    if (stage === "main") last = step;
  }
  const isPending = (path: string): boolean => !failures.has(path) && histories.get(path)?.isDeleted !== true;
  return {
    files: [...histories]
      .filter(([, { isReported }]) => isReported)
      .map(([path, history]) => history.result(failures.get(path))),
    notices: [...new Set(steps.flatMap((step) => step.notices))],
    pending: [...new Set(steps.flatMap((step) => step.pending))].filter(isPending).sort(),
    classes: last.classes,
    unfollowed: last.unfollowed ?? [],
    settings: steps.flatMap((step) => step.settings ?? []),
    concerns: steps.flatMap((step) => step.concerns ?? []),
    converted: steps.flatMap((step) => step.converted),
  };
}

/**
 * Takes a project through its steps. When a file's result is withdrawn, the run starts again
 * without it, so that whatever depended on its conversion stays as it was too.
 */
export async function runSteps(
  input: ProjectInput,
  options: EngineOptions,
  available: readonly Transform[],
  threads?: Threads,
): Promise<EngineResult> {
  const work: Work = { input, options, available, threads, failures: new Map() };
  for (;;) {
    const result = await attempt(work);
    if (result) return result;
  }
}
