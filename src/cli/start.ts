import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

// This is built as CommonJS, beside the command.
const COMMAND = join(__dirname, "command.cjs");
export const CODE_CACHE = join(__dirname, "command.cache");

/**
 * Runs the built command, from the code that V8 compiled during the build.
 * V8 itself sets aside a cache that another version of Node made.
 */
export function start(): Script {
  const cachedData = existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined;
  const script = new Script(readFileSync(COMMAND, "utf8"), { filename: COMMAND, cachedData });
  const run = script.runInThisContext() as (module: object, require: NodeJS.Require, url: string) => void;
  run({ exports: {} }, createRequire(COMMAND), pathToFileURL(COMMAND).href);
  return script;
}
