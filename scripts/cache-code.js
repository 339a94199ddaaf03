// Runs the command once, and saves the code that V8 compiled for it.
import { writeFileSync } from "node:fs";
import { CODE_CACHE, start } from "../dist/start.cjs";

const script = start();
process.on("exit", () => writeFileSync(CODE_CACHE, script.createCachedData()));
