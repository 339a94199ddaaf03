// Usage: npm run bench -- [--runs N] [row]...
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Files, inRepository } from "../test/harness/files.ts";
import { installed } from "../test/harness/installs.ts";
import { LAUNCHER } from "../test/harness/run.ts";
import { type Figures, type Job, measure } from "./measure.ts";
import { classes, realCode, spectreCopies, template } from "./workloads.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" } },
});
const runs = Number(values.runs);

const MIGRATE = ["**/*.{js,html,stache}", "--can-version", "6", "--apply", "--force"];
const ours = (label: string, files: Files): Job => ({ label, files, args: [LAUNCHER, ...MIGRATE], migrates: true });
const floor = (label: string, files: Files): Job => ({
  label: `the floor, ${label}`,
  files,
  args: [inRepository("bench/floor.js")],
  migrates: false,
});

const measured = new Map<string, Figures>();

async function report(job: Job, count = runs): Promise<Figures> {
  const figures = measured.get(job.label) ?? (await measure(job, count));
  measured.set(job.label, figures);
  const { seconds, megabytes } = figures;
  console.log(`  ${job.label.padEnd(32)}${seconds.toFixed(2).padStart(8)} s${megabytes.toFixed(0).padStart(7)} MB`);
  return figures;
}

function compare(value: number, unit: string, bound: "at least" | "at most", target: number): void {
  const isMet = bound === "at least" ? value >= target : value <= target;
  console.log(`  = ${value.toFixed(2)} ${unit} (target: ${bound} ${target}${isMet ? "" : "; MISSED"})`);
}

async function growth(small: Job, large: Job, target: number): Promise<void> {
  const before = await report(small);
  compare((await report(large)).seconds / before.seconds, "times the time", "at most", target);
}

const copies = async (count: number) => ours(`${count} copies of spectre-canjs`, await spectreCopies(count));

const rows: Record<string, () => Promise<void>> = {
  async real() {
    const files = await realCode();
    const label = `${Object.keys(files).length - 1} real files`;
    // One of the demos has a syntax error as published.
    const { seconds } = await report({ ...ours(label, files), statuses: [0, 2] });
    await report(floor(label, files));
    const launcher = join(await installed("can-migrate-2"), "node_modules/can-migrate/bin/can-migrate.js");
    const old = await report({ label: "can-migrate 2.3.2", files, args: [launcher, ...MIGRATE], migrates: true }, 1);
    compare(old.seconds / seconds, "times as fast", "at least", 50);
  },
  async large() {
    const job = await copies(40);
    const { seconds, megabytes } = await report(job);
    compare(seconds / (await report(floor("40 copies", job.files))).seconds, "times the floor", "at most", 6);
    compare(megabytes, "MB", "at most", 600);
  },
  copies: async () => growth(await copies(4), await copies(40), 11),
  classes: () => growth(ours("500 classes", classes(500)), ours("5,000 classes", classes(5000)), 12),
  template: () => growth(ours("1,000 sections", template(1000)), ours("10,000 sections", template(10_000)), 12),
  async small() {
    const files = classes(2);
    const { seconds } = await report(ours("one small file", files));
    const bare = await report({ label: "node -e 0", files, args: ["-e", "0"], migrates: false });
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
