// Runs the command once, and saves the code that V8 compiled for it.
import { writeFileSync } from "node:fs";
import v8 from "node:v8";
import { CODE_CACHES, load } from "../dist/start.cjs";

// The flags cannot be set back, so the run must leave them alone.
const { setFlagsFromString } = v8;
v8.setFlagsFromString = () => undefined;

const { runCommandLine, script, tuneProcess } = load();
await runCommandLine();
process.on("exit", () => {
  writeFileSync(CODE_CACHES.untuned, script.createCachedData());
  v8.setFlagsFromString = setFlagsFromString;
  tuneProcess();
  writeFileSync(CODE_CACHES.tuned, script.createCachedData());
});
