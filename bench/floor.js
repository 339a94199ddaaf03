// The least that any codemod must do: read each script under the current folder and parse it, on one thread.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";

const { parse } = createRequire(import.meta.url)("@babel/parser");

for (const path of readdirSync(".", { recursive: true })) {
  if (path.endsWith(".js")) parse(readFileSync(path, "utf8"), { sourceType: "unambiguous" });
}
