// The patterns in `steal.bundle`, which steal-tools matches against the files in the package's source folder.
import { createRequire } from "node:module";
import { posix } from "node:path";
import type Picomatch from "picomatch";
import { stealSettingsOf, type Manifest, type Project } from "../../../src/authoring.ts";
import { stemOf } from "./moves.ts";

const FOR_COMPONENTS = /\*.*\.component!?$/;

/** A pattern's parts: whether it leaves files out, the package's name or `~/`, and the glob. */
function partsOf(entry: string, { json }: Manifest) {
  const pattern = entry.replace(/^!|!$/g, "");
  const prefix = ["~/", `${String(json.name)}/`].find((one) => pattern.startsWith(one));
  return { isNegated: entry.startsWith("!"), prefix: prefix ?? "~/", glob: pattern.slice(prefix?.length) };
}

function matches(glob: string, path: string): boolean {
  // Few runs need it, and loading it would slow down every start.
  const picomatch = createRequire(import.meta.url)("picomatch") as typeof Picomatch;
  return picomatch.isMatch(path, glob);
}

/**
 * No glob tells the new modules from the tests and helpers beside them, so each that a pattern made a bundle of is
 * listed by name. `moved` has the new module for each old path.
 */
export function followBundleGlobs(project: Project, manifest: Manifest, moved: ReadonlyMap<string, string>): void {
  const { key, settings, sourceFolder } = stealSettingsOf(manifest);
  const entries = [settings.bundle].flat().map((entry) => (typeof entry === "string" ? entry : ""));
  const patterns = entries.map((entry) => (entry.indexOf("*") > 0 ? partsOf(entry, manifest) : undefined));
  const inSources = (path: string): string => posix.relative(sourceFolder, path);
  /** A negated pattern narrows the one before it. */
  const patternFor = (path: string) =>
    patterns.find((pattern, index) => {
      const next = patterns[index + 1];
      const isLeftOut = next?.isNegated && matches(next.glob, inSources(path));
      return pattern && !pattern.isNegated && !isLeftOut && matches(pattern.glob, inSources(path));
    });

  const names = [...moved].flatMap(([before, after]) => {
    const pattern = patternFor(before);
    return pattern && !patternFor(after) ? pattern.prefix + stemOf(inSources(after)) : [];
  });
  const remaining = [...project.sources.keys()].filter((path) => path.endsWith(".component") && !moved.has(path));
  const isSpent = (entry: string): boolean =>
    FOR_COMPONENTS.test(entry) && !remaining.some((path) => matches(partsOf(entry, manifest).glob, inSources(path)));
  const spent = entries.flatMap((entry, index) => (isSpent(entry) ? index : []));
  if (names.length + spent.length === 0) return;

  const change = (index: number[], value?: unknown) =>
    project.settings.push({ folder: manifest.folder, path: [key, "bundle", ...index], value });
  if (!Array.isArray(settings.bundle)) return void change([], [...entries.filter((one) => !isSpent(one)), ...names]);
  names.forEach((name, index) => change([entries.length + index], name));
  for (const index of spent.reverse()) change([index]);
}
