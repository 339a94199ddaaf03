import { findRegions } from "../../src/regions/find.ts";
import { parseScript } from "../../src/syntax/parse.ts";
import type { Files } from "./files.ts";

/** A message for each script in these files that does not parse. Markdown fences need not be code. */
export async function syntaxErrorsIn(files: Files): Promise<string[]> {
  const errors: string[] = [];
  for (const [path, text] of Object.entries(files)) {
    for (const region of (await findRegions(path, text)).regions) {
      try {
        if (region.kind === "script" && !region.optional) parseScript(text, region);
      } catch (error) {
        errors.push(`${path}: ${String(error)}`);
      }
    }
  }
  return errors;
}
