// The module of a worker thread. It takes its tasks from the command's bundle, whose code is compiled already.
import { createRequire } from "node:module";
import type * as Start from "./start.ts";

const { CODE_CACHES, load } = createRequire(import.meta.url)("./start.cjs") as typeof Start;

export const { migratePart, verifyAll } = await load(CODE_CACHES.tuned).loadTasks();
