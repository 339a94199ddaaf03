// The doubts that a parsed file raises by a name that nothing declares.
import { memoize } from "../../base/memoize.ts";
import { append } from "../../base/search.ts";
import type { ParsedScript } from "../../parsed/script.ts";
import { classesOfProject, type CanClass } from "../classes.ts";
import { valuesOf } from "../evaluate.ts";
import { projectOf, type LinkedProject } from "../project.ts";
import { globalName } from "../value.ts";
import { actsIn } from "./acts.ts";
import type { Doubt } from "./doubt.ts";

/** The classes that other files could know, by the last part of their name. */
export const classesByName = memoize((project: LinkedProject) => {
  const byName = new Map<string, CanClass[]>();
  for (const type of classesOfProject(project)) {
    const name = type.form === "bare" || type.script.file.isPage ? "" : type.name.replace(/^.*\./, "");
    if (/^[A-Z]/.test(name) && name !== "List" && !(name in globalThis)) append(byName, name, type);
  }
  return byName;
});

/** A bundler can make a module's export a global, or a member of one. */
export function globalDoubts(script: ParsedScript): Doubt[] {
  const project = projectOf(script.file);
  const isUndefined = ([name, [use]]: [string, readonly object[]]): boolean =>
    name !== "can" && !(name in globalThis) && (name === "window" || /^[A-Z]/.test(name)) && use !== undefined;
  const mayName = [...script.globals]
    .filter(isUndefined)
    .some(([, [use]]) => use && valuesOf(use).some((value) => globalName(value) !== undefined));
  if (!mayName) return [];
  return [...actsIn(script).onExternal].flatMap(([{ module, path, dottedPath }, acts]): Doubt[] => {
    const isLibrary = project.isThirdParty(path[0]?.toLowerCase() ?? "");
    const types = module === "" && !isLibrary ? classesByName(project).get(path.at(-1) ?? "") : undefined;
    if (!types) return [];
    const values = () => types.map((type) => type.as("class"));
    return [
      {
        path: script.file.path,
        kind: "indirect",
        specifier: dottedPath,
        isLikely: false,
        values,
        does: (act) => acts.includes(act),
      },
    ];
  });
}
