import type { Transform } from "../edit/transform.ts";
import { isIgnoredFile } from "../edit/ignored.ts";
import type { Rewritten } from "./finish.ts";
import { locator } from "../base/lines.ts";
import { Verifier } from "./verifier.ts";
import type { Threads } from "./threads.ts";
import { runStep, type StepResult } from "./step.ts";
import type {
  EngineOptions,
  EngineResult,
  FileResult,
  Finding,
  ProjectInput,
  SourceFile,
  TargetVersion,
} from "../base/types.ts";

const STEPS: readonly TargetVersion[] = [3, 4, 5, 6];

type Failure = Pick<FileResult, "reason" | "position">;

function findingsOf(source: SourceFile, text: string, steps: readonly StepResult[]): Finding[] {
  const history = steps.map((step) => step.files.get(source.path));
  if (!history.some((step) => step?.reports.length)) return [];
  const rewrites = (from: number, to?: number): Rewritten[] =>
    history.slice(from, to).flatMap((step) => step?.rewritten ?? []);
  const [before, after] = [locator(source.text), locator(text)];
  const findings = new Map<string, Finding>();
  history.forEach((step, index) => {
    for (const { id, message, offset } of step?.reports ?? []) {
      const position = before(rewrites(0, index).reduceRight((at, rewrite) => rewrite.backward(at), offset));
      const moved = after(rewrites(index).reduce((at, rewrite) => rewrite.forward(at), offset));
      const key = `${id} ${position.line}`;
      if (!findings.has(key)) findings.set(key, { id, message, ...position, after: moved });
    }
  });
  return [...findings.values()].sort((a, b) => a.line - b.line || a.column - b.column);
}

function resultFor(
  source: SourceFile,
  text: string,
  steps: readonly StepResult[],
  failure: Failure | undefined,
): FileResult {
  const untouched = { path: source.path, text: source.text, transforms: [], findings: [], packages: [] };
  if (failure) return { ...untouched, status: "error", ...failure };
  if (isIgnoredFile(source.text))
    return { ...untouched, status: "skipped", reason: "It has a can-migrate-ignore-file comment." };
  const names: string[] = [];
  const packages = new Set<string>();
  for (const step of steps) {
    const change = step.files.get(source.path);
    if (!change?.rewritten) continue;
    names.push(...change.rewritten.transforms);
    for (const name of change.packages) packages.add(name);
  }
  return {
    path: source.path,
    status: text === source.text ? "unchanged" : "changed",
    text,
    transforms: names,
    findings: findingsOf(source, text, steps),
    packages: [...packages],
  };
}

/** Runs every step in memory. Returns undefined if a file had to be withdrawn: it is then among the `failures`. */
async function attempt(
  input: ProjectInput,
  options: EngineOptions,
  available: readonly Transform[],
  failures: Map<string, Failure>,
  threads: Threads | undefined,
): Promise<EngineResult | undefined> {
  const sources = new Map(input.files.map((file) => [file.path, file]));
  const texts = new Map(input.files.map((file) => [file.path, file.text]));
  const steps: StepResult[] = [];
  for (const version of STEPS.filter((one) => one <= options.to)) {
    const isDue = (path: string): boolean => version === options.to || (sources.get(path)?.from ?? version) < version;
    const transforms = available.filter((one) => one.version === version && options.transforms.has(one.name));
    if (transforms.length === 0 || !input.files.some(({ path, selected }) => selected && isDue(path))) continue;
    const files = input.files.map((source): SourceFile => {
      const { path, from } = source;
      const text = texts.get(path) ?? source.text;
      const selected = source.selected && isDue(path) && !failures.has(path);
      return { path, text, selected, from, imports: text === source.text ? source.imports : undefined };
    });
    const step = await runStep({ ...input, files }, options, {
      version,
      transforms,
      isDue,
      verifier: new Verifier(threads),
    });
    for (const [path, { message, offset }] of step.unreadable) {
      const position = offset === undefined ? undefined : locator(texts.get(path) ?? "")(offset);
      if (!failures.has(path)) failures.set(path, { reason: message, ...(position && { position }) });
    }
    for (const [path, reason] of step.withdrawn) failures.set(path, { reason });
    if (step.withdrawn.size > 0) return undefined;
    for (const [path, { rewritten }] of step.files) if (rewritten) texts.set(path, rewritten.text);
    steps.push(step);
  }
  return {
    files: input.files
      .filter(({ selected }) => selected)
      .map((file) => resultFor(file, texts.get(file.path) ?? file.text, steps, failures.get(file.path))),
    notices: [...new Set(steps.flatMap((step) => step.notices))],
    pending: [...new Set(steps.flatMap((step) => step.pending))].filter((path) => !failures.has(path)).sort(),
    classes: steps.at(-1)?.classes ?? { converted: 0, kept: 0 },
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
  const failures = new Map<string, Failure>();
  for (;;) {
    const result = await attempt(input, options, available, failures, threads);
    if (result) return result;
  }
}
