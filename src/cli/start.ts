import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import type * as Bundle from "./bundle.ts";

// This is built as CommonJS, beside the bundle.
const BUNDLE = join(__dirname, "command.cjs");

/** V8 accepts compiled code only under the flags that it was saved with, and workers start after the tuning. */
export const CODE_CACHES = { untuned: join(__dirname, "command.cache"), tuned: join(__dirname, "worker.cache") };

/** Loads the bundle from the code that V8 compiled during the build. V8 itself sets aside a cache that does not fit. */
export function load(cache = CODE_CACHES.untuned): typeof Bundle & { script: Script } {
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(BUNDLE, "utf8"), { filename: BUNDLE, cachedData });
  const run = script.runInThisContext() as (module: object, require: NodeJS.Require, url: string) => void;
  const module = { exports: {} as typeof Bundle };
  run(module, createRequire(BUNDLE), pathToFileURL(BUNDLE).href);
  return { ...module.exports, script };
}
