// How a transform gets code from the compatibility module.
import { memoize, scriptOf, type ProjectFile, type Script, type t } from "../../src/authoring.ts";
import { relatedFiles } from "../common/related.ts";
import { declareInPlace } from "./in-place.ts";
import { moduleFor, type CompatModule } from "./module.ts";
import type { Part } from "./part.ts";

export { declareInPlace };
export type { Part };

/** The parts that this step makes a script import. */
const importedParts = memoize<Script, Set<Part>>(() => new Set());

export const loadsCompatModule = (script: Script): boolean => importedParts(script).size > 0;

const fileFor = memoize((script: Script) => {
  const module = moduleFor(script) as CompatModule;
  return { path: module.path, specifier: module.specifierFrom(script) };
});

/** Whether a script can import the module. If not, parts are declared in it. */
export const hasCompatModule = (script: Script): boolean => moduleFor(script) !== undefined;

const modulesOf = memoize((files: ProjectFile[]) => {
  const users = files.flatMap(({ scripts }) => scripts).filter(({ imports }) => imports.ofCan.length > 0);
  return [...new Set(users.map(moduleFor))];
});

/** Whether the module of a file's app holds a part. Ask in a finisher, once every transform has had its say. */
export const appHasPart = (file: ProjectFile, part: Part): boolean =>
  modulesOf(relatedFiles(file)).some((module) => module?.has(part));

function importPart(part: Part, at: t.Node, local?: string): string | undefined {
  const script = scriptOf(at);
  const module = moduleFor(script);
  if (!module) return undefined;
  const parts = importedParts(script);
  const isRepair = part.kind === "repair";
  const isLoaded = parts.size > 0;
  if (!parts.has(part)) module.add(part, script);
  parts.add(part);
  return isRepair && isLoaded
    ? ""
    : script.imports.ofFile(fileFor(script), isRepair ? undefined : part.name, at, local);
}

/** An expression, valid at a node, for a helper. `local` is a name for it that an import gives up. */
export function useHelper(part: Part, at: t.Node, local?: string): string {
  if (!scriptOf(at).canEdit(at)) return part.name;
  return importPart(part, at, local) ?? declareInPlace(part, at, local);
}

/**
 * Has a repair made before the code at a node runs. Call it wherever the fault is possible. In a script that cannot
 * import, the repair is long, so it is written only if the code shows the fault.
 */
export function useRepair(part: Part, at: t.Node, { isShown = false } = {}): void {
  if (!scriptOf(at).canEdit(at)) return;
  if (importPart(part, at) === undefined && isShown) declareInPlace(part, at);
}
