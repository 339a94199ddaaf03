import {
  bindingOf,
  externalSpecifier,
  isDiscarded,
  parentOf,
  type ModuleImport,
  type Script,
  type t,
} from "../../src/authoring.ts";

export const importsOf = (script: Script, module: string): ModuleImport[] =>
  script.imports.ofCan.filter(({ specifier }) => externalSpecifier(script, specifier) === module);

/** Every expression that stands for what an import gives: the uses of its names, or a `require` used in place. */
export function referencesTo({ names, form, node }: ModuleImport): t.Node[] {
  if (names.length > 0) return names.flatMap(({ local }) => bindingOf(local)?.references ?? []);
  return form === "require" && !isDiscarded(node) && parentOf(node)?.type !== "VariableDeclarator" ? [node] : [];
}

/** Removes an import once none of its uses is left. */
export function dropImport(script: Script, record: ModuleImport): void {
  if (record.names.length === 0 && referencesTo(record).length === 0) script.imports.remove(record);
  for (const { local } of record.names) {
    const binding = bindingOf(local);
    if (binding) script.imports.removeIfUnused(binding);
  }
}
