// Finds a name among a module's re-exports without trying each, since a barrel may have thousands.
import { memoize } from "../base/memoize.ts";
import { append } from "../base/search.ts";
import type { ParsedFile } from "../parsed/file.ts";
import { WHOLE, type Reexport } from "../parsed/module.ts";
import type { ParsedScript } from "../parsed/script.ts";
import { projectOf } from "./project.ts";

/** The script whose exports are the file's. A `.component` file exports what its plugin builds instead. */
export const moduleScript = (file: ParsedFile): ParsedScript | undefined =>
  /\.component$/i.test(file.path) ? undefined : file.scripts[0];

interface Barrel {
  named: Map<string, Reexport>;
  /** For each name, the `export *` lines that are known to pass it on. */
  starred: Map<string, Reexport[]>;
  /** The `export *` lines whose names cannot be listed. */
  open: Reexport[];
}

const listing = new Set<ParsedScript>();

/** Every name that a file exports; undefined if it may export others too. */
function namesOf(file: ParsedFile | undefined): string[] | undefined {
  const script = file && moduleScript(file);
  if (!script || script.module.exports.has(WHOLE) || listing.has(script)) return undefined;
  const { named, starred, open } = barrelOf(script);
  return open.length > 0
    ? undefined
    : [...new Set([...script.module.exports.keys(), ...named.keys(), ...starred.keys()])];
}

const barrelOf = memoize((script: ParsedScript): Barrel => {
  const barrel: Barrel = { named: new Map(), starred: new Map(), open: [] };
  listing.add(script);
  try {
    for (const reexport of script.module.reexports.toReversed())
      if (reexport.exported !== undefined) barrel.named.set(reexport.exported, reexport);
    for (const reexport of script.module.reexports.filter(({ exported }) => exported === undefined)) {
      const names = namesOf(projectOf(script.file).resolve(script.file, reexport.from.specifier));
      if (!names) barrel.open.push(reexport);
      for (const name of names ?? []) append(barrel.starred, name, reexport);
    }
  } finally {
    listing.delete(script);
  }
  return barrel;
});

export const namedReexport = (script: ParsedScript, name: string): Reexport | undefined =>
  barrelOf(script).named.get(name);

/** The `export *` lines that may pass a name on. */
export function starredReexports(script: ParsedScript, name: string): Reexport[] {
  const { starred, open } = barrelOf(script);
  return [...(starred.get(name) ?? []), ...open];
}
