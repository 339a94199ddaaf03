// Usage: npm run bench -- [--runs N] [row]...
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Files, inRepository } from "../test/harness/files.ts";
import { installed } from "../test/harness/installs.ts";
import { LAUNCHER } from "../test/harness/run.ts";
import { type Figures, type Job, measureOnce, measurePair, type Pair } from "./measure.ts";
import { barrel, components, sharedFunction, subclasses } from "./shapes.ts";
import { classes, joinedCopies, realCode, spectreCopies, template } from "./workloads.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" } },
});
const runs = Number(values.runs);

const MIGRATE = ["**/*.{js,html,stache}", "--can-version", "6", "--apply", "--force"];
const ours = (label: string, files: Files): Job => ({ label, files, args: [LAUNCHER, ...MIGRATE], migrates: true });
const floor = (files: Files): Job => ({
  label: "the floor",
  files,
  args: [inRepository("bench/floor.js")],
  migrates: false,
});

function print({ label }: Job, { seconds, megabytes }: Figures): void {
  console.log(`  ${label.padEnd(32)}${seconds.toFixed(2).padStart(8)} s${megabytes.toFixed(0).padStart(7)} MB`);
}

async function report(...jobs: Pair<Job>): Promise<Pair<Figures>> {
  const figures = await measurePair(jobs, runs);
  print(jobs[0], figures[0]);
  print(jobs[1], figures[1]);
  return figures;
}

function compare(value: number, unit: string, bound: "at least" | "at most", target: number): void {
  const isMet = bound === "at least" ? value >= target : value <= target;
  console.log(`  = ${value.toFixed(2)} ${unit} (target: ${bound} ${target}${isMet ? "" : "; MISSED"})`);
}

async function growth(small: Job, large: Job, target: number): Promise<void> {
  const [before, after] = await report(small, large);
  compare(after.seconds / before.seconds, "times the time", "at most", target);
}

async function againstFloor(job: Job): Promise<void> {
  const [migration, parsing] = await report(job, floor(job.files));
  compare(migration.seconds / parsing.seconds, "times the floor", "at most", 9);
  compare(migration.megabytes, "MB", "at most", 600);
}

const tenfold = (label: string, shape: (count: number) => Files, count: number) => () =>
  growth(ours(`${count} ${label}`, shape(count)), ours(`${count * 10} ${label}`, shape(count * 10)), 12);

const copies = async (count: number) => ours(`${count} copies of spectre-canjs`, await spectreCopies(count));

const rows: Record<string, () => Promise<void>> = {
  async real() {
    const files = await realCode();
    const label = `${Object.keys(files).length - 1} real files`;
    // One of the demos has a syntax error as published.
    const [{ seconds }] = await report({ ...ours(label, files), statuses: [0, 2] }, floor(files));
    const launcher = join(await installed("can-migrate-2"), "node_modules/can-migrate/bin/can-migrate.js");
    const oldTool: Job = { label: "can-migrate 2.3.2", files, args: [launcher, ...MIGRATE], migrates: true };
    const old = await measureOnce(oldTool);
    print(oldTool, old);
    compare(old.seconds / seconds, "times as fast", "at least", 40);
  },
  large: async () => againstFloor(await copies(40)),
  joined: async () => againstFloor(ours("40 copies as one package", await joinedCopies(40))),
  copies: async () => growth(await copies(4), await copies(40), 11),
  classes: () => growth(ours("500 classes", classes(500)), ours("5,000 classes", classes(5000)), 12),
  template: () => growth(ours("1,000 sections", template(1000)), ours("10,000 sections", template(10_000)), 12),
  function: tenfold("maps and one function", sharedFunction, 200),
  barrel: tenfold("modules and a barrel", barrel, 300),
  subclasses: tenfold("subclasses", subclasses, 300),
  components: tenfold("components", components, 300),
  async small() {
    const files = classes(2);
    const nothing: Job = { label: "node -e 0", files, args: ["-e", "0"], migrates: false };
    const [{ seconds }, bare] = await report(ours("one small file", files), nothing);
    compare(seconds - bare.seconds, "s more", "at most", 0.3);
  },
};

if (!Number.isInteger(runs) || runs < 1 || positionals.some((name) => !Object.hasOwn(rows, name))) {
  console.error(`Usage: npm run bench -- [--runs N] [${Object.keys(rows).join("|")}]...`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, median of ${runs} runs`);
for (const [name, row] of Object.entries(rows)) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  console.log(`\n${name}`);
  await row();
}
