import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { x } from "tinyexec";
import { causeOf } from "../base/errors.ts";
import { ProcessFamily } from "./processes.ts";

/** The end of the output is kept, which is where test runners sum up. */
const MOST_OUTPUT = 500_000;
const DRAIN_MS = 1000;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface Job {
  /** A line of shell, as the user gave it. */
  command: string;
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** Nothing else works in this folder. */
  privateFolder: string;
  limitSeconds: number;
  signal: AbortSignal;
}

export interface JobResult {
  passed: boolean;
  timedOut: boolean;
  /** How it ended, such as "exit code 1". */
  ending: string;
  /** Both streams, as they came. */
  output: string;
  seconds: number;
}

/** Runs a command to its end, its limit or the signal, and leaves none of its processes behind. */
export async function runJob({ command, cwd, env, privateFolder, limitSeconds, signal }: Job): Promise<JobResult> {
  signal.throwIfAborted();
  const start = performance.now();
  const child = x(command, [], {
    inheritEnv: false,
    nodePath: false,
    // On Windows a detached process gets a console window, and no group.
    nodeOptions: { cwd, env, shell: true, stdio: ["ignore", "pipe", "pipe"], detached: process.platform !== "win32" },
  }).process;
  if (!child) throw new Error(`No process was started for ${command}`);

  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding("utf8").on("data", (chunk: string) => {
      output += chunk;
      if (output.length > 2 * MOST_OUTPUT) output = output.slice(-MOST_OUTPUT);
    });
  }
  const closed = once(child, "close").catch(() => undefined);
  const family = child.pid === undefined ? undefined : new ProcessFamily(child.pid, privateFolder);
  const killAtOnce = () => family?.send("SIGKILL");
  process.prependListener("exit", killAtOnce);

  const finished = new AbortController();
  const waiting = { signal: finished.signal };
  const limit = Math.min(limitSeconds * 1000, LONGEST_TIMER_MS);
  // A server that it has left running keeps the streams open, so they cannot tell when it has ended.
  const ending = await Promise.race([
    once(child, "exit").then(
      ([code, killer]) => (code === null ? `killed by ${killer}` : `exit code ${code}`),
      (error: unknown) => `it cannot be started: ${causeOf(error)}`,
    ),
    delay(limit, undefined, waiting),
    once(signal, "abort", waiting).then(() => undefined),
  ]);
  const seconds = (performance.now() - start) / 1000;
  const passed = child.exitCode === 0;

  await family?.end();
  process.off("exit", killAtOnce);
  await Promise.race([closed, delay(DRAIN_MS, undefined, waiting)]);
  finished.abort();
  for (const stream of [child.stdout, child.stderr]) stream?.destroy();
  signal.throwIfAborted();
  return { passed, timedOut: !ending, ending: ending ?? `still running after ${limitSeconds} s`, output, seconds };
}
