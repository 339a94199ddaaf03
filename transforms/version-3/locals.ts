import { bindingOf, externalOf, globalName, memoize, type Project, type Script, type t } from "../../src/authoring.ts";
import { notices } from "./findings.ts";
import { moduleAfterRun } from "./module-table.ts";

/** A package of CanJS 3, as a module and as a part of the global `can`. */
export interface Package {
  module: string;
  /** The name to import it under. */
  wish: string;
  /** Its path on the global; undefined if the global build does not offer it. */
  global: string | undefined;
}

export const packageNamed = (module: string, wish: string, global: string | null = wish): Package => ({
  module,
  wish,
  global: global ?? undefined,
});

export const CAN_MAP = packageNamed("can-map", "CanMap", "Map");
export const STACHE = packageNamed("can-stache", "stache");
export const VIEW_MODEL = packageNamed("can-view-model", "viewModel");

const importsCan = memoize(({ scripts }: Project) => scripts.some(({ imports }) => imports.ofCan.length > 0));

/** Whether a script gets CanJS from the page, so that importing a package would load a second copy. */
export const staysOnGlobal = (script: Script): boolean =>
  script.module.format === "global" || !importsCan(script.project);

const declaredNames = memoize(({ bindings }: Script) => new Set(bindings.map(({ name }) => name)));
const named = memoize<Script, Set<string>>(() => new Set());

/** Whether new code in a script has imported a package by name so far. */
export const hasImported = (script: Script, module: string): boolean => named(script).has(module);

/** An expression for a package that is valid at a node. It is imported if need be. */
export function localFor(script: Script, { module, wish, global }: Package, at: t.Node): string {
  if (staysOnGlobal(script)) {
    script.imports.newGlobals.add("can");
    return `can.${global}`;
  }
  const moving = script.module.imports
    .filter(({ specifier }) => specifier !== module && moduleAfterRun(script, specifier) === module)
    .flatMap(({ names }) => names)
    .find(({ local }) => script.lookUp(local.name, at) === bindingOf(local));
  if (moving) return nameAfterMove(script, moving.local, module);
  named(script).add(module);
  // One import then serves the whole script, although some function has a variable of that name.
  const free = declaredNames(script).has(wish) ? `can${wish.charAt(0).toUpperCase()}${wish.slice(1)}` : wish;
  return script.imports.module(module, free, at) ?? `can.${global}`;
}

const renamed = new WeakMap<t.Node, string>();

/** The local name of an import that moves to a package: its own, unless `moduleToName` asks for a free one. */
export function nameAfterMove(script: Script, local: t.Identifier, module: string): string {
  const wish = script.project.options.moduleToName[module];
  if (!renamed.has(local)) renamed.set(local, wish && !script.hasName(wish) ? script.freshName(wish) : local.name);
  return renamed.get(local) ?? local.name;
}

/** An expression for jQuery that is valid at a node. It is imported if need be. */
export function jQueryAt(script: Script, at: t.Node): string {
  script.project.notices.add(notices.jQuery);
  for (const name of ["$", "jQuery"]) {
    const binding = script.lookUp(name, at);
    const value = binding && externalOf(binding.identifier);
    if (
      value &&
      value.name === undefined &&
      (value.module === "jquery" || /^(\$|jQuery)$/.test(globalName(value) ?? ""))
    )
      return name;
    if (!binding && script.globals.has(name)) return name;
  }
  const imported = staysOnGlobal(script)
    ? undefined
    : script.imports.module("jquery", declaredNames(script).has("$") ? "jQuery" : "$", at);
  if (imported) return imported;
  const name = script.lookUp("$", at) ? "jQuery" : "$";
  script.imports.newGlobals.add(name);
  return name;
}
