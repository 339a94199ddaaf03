// Runs the command once, and saves the code that V8 compiled for it.
import { writeFileSync } from "node:fs";
import v8 from "node:v8";
import { CODE_CACHE, start } from "../dist/start.cjs";

// V8 accepts a cache only under the flags that it was made with, and the command is loaded before it tunes them.
v8.setFlagsFromString = () => undefined;
const script = start();
process.on("exit", () => writeFileSync(CODE_CACHE, script.createCachedData()));
