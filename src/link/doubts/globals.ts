// The doubts that a parsed file raises by a name that nothing declares.
import { memoize } from "../../base/memoize.ts";
import { append } from "../../base/search.ts";
import type { ParsedScript } from "../../parsed/script.ts";
import { classesOfProject, type CanClass } from "../classes.ts";
import { projectOf, type LinkedProject } from "../project.ts";
import type { External, Values } from "../value.ts";
import { externalTargets } from "./acts.ts";
import type { Act, Doubt } from "./doubt.ts";
import { exportsAt } from "./imports.ts";

const mayBeProvided = (name: string): boolean => /^[A-Z]/.test(name) && !(name in globalThis);

/** The classes that other files could know, by the last part of their name. */
export const classesByName = memoize((project: LinkedProject) => {
  const byName = new Map<string, CanClass[]>();
  for (const type of classesOfProject(project)) {
    const name = type.form === "bare" || type.script.file.isPage ? "" : type.name.replace(/^.*\./, "");
    if (mayBeProvided(name) && name !== "List") append(byName, name, type);
  }
  return byName;
});

function doubtOf(script: ParsedScript, external: External): Doubt[] {
  const project = projectOf(script.file);
  const { module, path, dottedPath } = external;
  const [root = ""] = path;
  if (module !== "" || !mayBeProvided(root) || project.isThirdParty(root.toLowerCase())) return [];
  const types = classesByName(project).get(path.at(-1) ?? "") ?? [];
  const modules = project.leads.modulesCalled(root);
  if (types.length + modules.length === 0) return [];
  const values = (): Values => [...types.map((type) => type.as("class")), ...exportsAt(project, modules, undefined)];
  const does = (act: Act): boolean => externalTargets(script, act).includes(external);
  return [
    {
      path: script.file.path,
      kind: "indirect",
      specifier: dottedPath,
      isLikely: false,
      values,
      does,
      doesUnnoticed: does,
    },
  ];
}

/** A bundler can make a module's export a global, or a member of one. */
export function globalDoubts(script: ParsedScript): Doubt[] {
  if (![...script.globals.keys()].some((name) => name === "window" || mayBeProvided(name))) return [];
  const used = new Set([...externalTargets(script, ".extend"), ...externalTargets(script, "new")]);
  return [...used].flatMap((external) => doubtOf(script, external));
}
