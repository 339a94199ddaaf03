// What a worker thread can be asked to do.
import { transforms } from "../../transforms/index.ts";
import type { Tasks } from "../steps/threads.ts";
import { runSteps } from "../steps/steps.ts";

export { verifyAll } from "../steps/verify.ts";

let lastPart: Promise<unknown> = Promise.resolve();

/** Parts wait their turn: side by side, all their trees would be in memory at once. */
export const migratePart: Tasks["migratePart"] = ([input, options]) => {
  const migrate = () => runSteps(input, options, transforms);
  return (lastPart = lastPart.then(migrate, migrate));
};
