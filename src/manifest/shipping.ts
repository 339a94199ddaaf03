import { globMatcher } from "../files/targets.ts";
import { propertiesOf } from "./dependencies.ts";
import { setValue } from "./json-edits.ts";

function isListed(list: readonly unknown[], path: string): boolean {
  const globs = list.flatMap((entry) => {
    const glob = String(entry).replace(/^\.?\/|\/$/g, "") || ".";
    return glob.startsWith("!") ? [] : glob === "." ? "**" : [glob, `${glob}/**`];
  });
  return globs.length > 0 && globMatcher(globs, { dot: true })(path);
}

/**
 * Makes the text of a `package.json` keep a module that is imported for its effects: a bundler drops what `sideEffects`
 * leaves out, and npm publishes only `files`. The paths start from the package's folder.
 */
export function shipModule(text: string, path: string, importers: readonly string[]): string {
  const { sideEffects, files } = propertiesOf(JSON.parse(text));
  let result = text;
  if (sideEffects === false) result = setValue(result, ["sideEffects"], [`./${path}`]);
  else if (Array.isArray(sideEffects) && !isListed(sideEffects, path))
    result = setValue(result, ["sideEffects", sideEffects.length], `./${path}`);
  if (Array.isArray(files) && !isListed(files, path) && importers.some((importer) => isListed(files, importer)))
    result = setValue(result, ["files", files.length], path);
  return result;
}
