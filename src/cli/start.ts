import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

const COMMAND = new URL("./command.cjs", import.meta.url);
export const CODE_CACHE = new URL("./command.cache", import.meta.url);

/**
 * Runs the built command, from the code that V8 compiled during the build.
 * V8 itself sets aside a cache that another version of Node made.
 */
export function start(): Script {
  // A run ends before inlining repays its compile time, which is taken from the cores that the work needs.
  setFlagsFromString("--no-turbo-inlining");
  const source = `(function (module, require, __url) {${readFileSync(COMMAND, "utf8")}\n})`;
  const cachedData = existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined;
  const script = new Script(source, { filename: fileURLToPath(COMMAND), cachedData });
  const run = script.runInThisContext() as (module: object, require: NodeJS.Require, url: string) => void;
  run({ exports: {} }, createRequire(COMMAND), COMMAND.href);
  return script;
}
