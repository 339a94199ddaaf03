// What a worker thread can be asked to do.
import { runSteps } from "./steps.ts";
import type { EngineOptions, EngineResult, ProjectInput } from "./types.ts";

export { verifyAll } from "../verify/verify.ts";

let lastPart: Promise<unknown> = Promise.resolve();

/** Parts wait their turn: side by side, all their trees would be in memory at once. */
export function migratePart([input, options]: [ProjectInput, EngineOptions]): Promise<EngineResult> {
  const migrate = () => runSteps(input, options);
  return (lastPart = lastPart.then(migrate, migrate));
}
