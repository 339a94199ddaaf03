// Puts a part of the compatibility module in the place of a package that CanJS has left behind.
import { bindingOf, parentOf, scriptOf, WHOLE, type ModuleImport } from "../../src/authoring.ts";
import { dropImport, isBare, replaceReference, usesOfImport } from "../common/references.ts";
import { hasCompatModule, useHelper, type Part } from "./index.ts";

/** Whether the compatibility module can serve all that an import is used for. */
export function canReplaceImport(record: ModuleImport): boolean {
  const script = scriptOf(record.node);
  const isHandedOn =
    /^(reexport|dynamic)$/.test(record.form) ||
    usesOfImport(record).some((use) => parentOf(use)?.type === "ExportSpecifier");
  const isEditable = [record.literal, ...usesOfImport(record)].every((node) => script.canEdit(node));
  return !isHandedOn && isEditable && hasCompatModule(script);
}

/** Has a helper stand for the module's main export. A name that was imported from it becomes the helper's member. */
export function replaceByHelper(record: ModuleImport, helper: Part): void {
  const script = scriptOf(record.node);
  for (const { local, imported } of record.names) {
    const isWhole = imported === "default" || imported === WHOLE;
    for (const use of bindingOf(local)?.references ?? [])
      replaceReference(
        use,
        isWhole ? useHelper(helper, use, local.name) : useHelper(helper, use) + script.access(imported),
      );
  }
  if (record.names.length === 0) for (const use of usesOfImport(record)) script.replace(use, useHelper(helper, use));
  dropImport(script, record);
}

/** Takes out the import of a plugin. Where its value is used too, `same` is a module that has it. */
export function dropPlugin(record: ModuleImport, same: string): void {
  const { imports } = scriptOf(record.node);
  if (isBare(record)) imports.remove(record);
  else imports.move(record, same);
}
