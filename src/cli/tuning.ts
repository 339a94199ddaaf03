import { setFlagsFromString } from "node:v8";

/** A run is over in seconds, before most optimising repays its compile time. */
const SHORT_RUN_FLAGS = ["--no-turbo-inlining", "--interrupt-budget=300000", "--no-allocation-site-pretenuring"];

/** Sets Node up for a short run over many files. Only the command calls it: a library must leave its host alone. */
export function tuneProcess(): void {
  // Flushes wait for the disk, not for a core, and the disk commits many at once.
  process.env.UV_THREADPOOL_SIZE ??= "32";
  // The flags differ between versions of V8, which prints an error for one that it does not know.
  if (process.versions.v8.startsWith("11.")) SHORT_RUN_FLAGS.forEach((flag) => setFlagsFromString(flag));
}
