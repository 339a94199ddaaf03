// What a worker thread can be asked to do.
import { runSteps } from "./steps.ts";
import type { EngineOptions, EngineResult, ProjectInput } from "./types.ts";

export { verifyAll } from "../verify/verify.ts";

export const migratePart = ([input, options]: [ProjectInput, EngineOptions]): Promise<EngineResult> =>
  runSteps(input, options);
