import {
  barrelImports,
  bindingOf,
  canName,
  canonicalModule,
  exportedValues,
  stopPassingOn,
  WHOLE,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { legacyClassesIn, SUCCESSORS } from "../core/kinds.ts";
import { classesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { isUsedUp } from "./legacy-imports.ts";

const isLegacyName = (name: string | undefined): boolean => Object.hasOwn(SUCCESSORS, name ?? "");

/** Whether a name was imported from a barrel, and no longer will be by anything that could load it. */
function isSpent(plan: Plan, barrel: Script, name: string): boolean {
  const { project, file } = barrel;
  const taken: t.Identifier[] = [];
  for (const path of project.graph.importersOf(file.path)) {
    const importer = project.fileAt(path);
    const records = (importer?.scripts ?? []).flatMap((script) =>
      script.module.imports
        .filter(({ specifier }) => project.resolve(script.file, specifier) === file)
        .map((record) => ({ script, record })),
    );
    if (records.length === 0 || importer?.unreadText) return false;
    for (const { script, record } of records) {
      const locals = record.names.filter(({ imported }) => imported === name).map(({ local }) => local);
      if (record.form !== "import" || record.names.some(({ imported }) => imported === WHOLE)) return false;
      if (!locals.every((local) => barrelImports(script).has(record) && script.canEdit(local))) return false;
      taken.push(...locals);
    }
  }
  return taken.length > 0 && taken.map(bindingOf).every((binding) => binding && isUsedUp(plan, binding));
}

function removeSpentExports(plan: Plan, barrel: Script): void {
  const { project, file } = barrel;
  for (const specifier of barrel.nodes("ExportSpecifier")) {
    const { exported } = specifier;
    if (exported.type !== "Identifier" || !barrel.canEdit(specifier)) continue;
    const [value] = exportedValues(file, exported.name);
    if (value?.kind !== "external" || !isLegacyName(value.name)) continue;
    // A package's main module may have users elsewhere, and a kept map may need the list's package loaded.
    const isMain = project.resolve(file, String(project.manifestOf(file.path).json.name)) === file;
    const mayUnload =
      canonicalModule(value.module) === "can" || classesAround(plan, file).every((type) => plan.converts(type));
    if (!isMain && mayUnload && isSpent(plan, barrel, exported.name)) stopPassingOn(barrel, specifier);
  }
}

/** The legacy classes leave a module that hands on CanJS's exports, as they leave the imports from it. */
export const barrels: Rule = {
  finish(plan, script) {
    const locals = [...barrelImports(script).keys()].flatMap(({ names }) => names.map(({ local }) => local));
    if (locals.length + script.nodes("ExportSpecifier").length === 0) return;
    const converts = (type: CanClass): boolean => plan.converts(type);
    plan.editAs(legacyClassesIn(script).find(converts) ?? classesAround(plan, script.file).find(converts), () => {
      for (const binding of locals.filter((local) => isLegacyName(canName(local))).map(bindingOf))
        if (binding) script.imports.removeIfUnused(binding);
      if (script.imports.ofCan.length > 0) removeSpentExports(plan, script);
    });
  },
};
