import {
  accessOf,
  assignmentTo,
  exportsOf,
  externalOf,
  externalSpecifier,
  isCall,
  memberName,
  parentOf,
  WHOLE,
  type FindingKind,
  type ModuleImport,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { isBare, release, replaceReference, usesOfImport } from "../common/references.ts";
import { hasCompatModule, useHelper, type Part } from "../compat/index.ts";
import { addsEvent, registerEvents } from "./util-events.ts";
import { ON_NAMESPACE, UTILITIES, utilityName, type Utility } from "./util-table.ts";

export const utilityLeft: FindingKind = {
  id: "can-util",
  message:
    "CanJS 5 does without can-util, and nothing in it does just what {name} does here. Replace it, or import it from your own install of can-util.",
};

const own = <Value>(table: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined =>
  table && Object.hasOwn(table, name) ? table[name] : undefined;

/** The edit for one use of a module, which may be the module itself or one of its members. */
function planUse({ uses }: Utility, use: t.Node): (() => void) | undefined {
  const [imported] = externalOf(use)?.path ?? [];
  const whole = own(uses, imported ?? "");
  const access = accessOf(use);
  if (whole || imported !== undefined) return whole?.(use);
  return access && own(uses, memberName(access) ?? "?")?.(access);
}

/** Puts a helper in place of an import. Returns whether it could. */
function replaceByHelper(script: Script, record: ModuleImport, helper: Part): boolean {
  const [name, other] = record.names;
  const isCalled = (use: t.Node): boolean =>
    (isCall(parentOf(use)) || parentOf(use)?.type === "NewExpression") && !script.isIgnored(use);
  const isWhole = name?.imported === "default" || (name?.imported === WHOLE && record.form !== "import");
  const uses = usesOfImport(record);
  if (!isWhole || other || !uses.every(isCalled)) return false;
  // TypeScript would want types for one that is declared in place.
  if (script.region.syntax.startsWith("ts") && !hasCompatModule(script)) return false;
  if (exportsOf(name.local).length > 0) return false;
  for (const use of uses) replaceReference(use, useHelper(helper, use, name.local.name));
  release(name.local);
  return true;
}

/** Moves an import and rewrites its uses, all or none. Returns whether it could. */
function migrateImport(script: Script, record: ModuleImport): boolean {
  const name = utilityName(record);
  const utility = own(UTILITIES, name);
  if (utility?.to && !utility.uses) return (script.imports.move(record, utility.to), true);
  const uses = usesOfImport(record);
  const plans = uses.map((use) =>
    utility && !script.isIgnored(use) && !isExported(use) ? planUse(utility, use) : undefined,
  );
  const blockers = uses.filter((_, index) => !plans[index]);
  if (blockers.length > 0 && utility?.local && replaceByHelper(script, record, utility.local)) return true;
  const isHandedOn =
    record.form === "reexport" ||
    record.form === "dynamic" ||
    record.names.some(({ local }) => exportsOf(local).length > 0);
  if (blockers.length > 0 || isHandedOn || (!utility && isBare(record))) {
    for (const at of blockers.length > 0 && utility ? blockers : [record.literal])
      script.report(at, utilityLeft, { name });
    return false;
  }
  for (const plan of plans) plan?.();
  if (isBare(record)) script.imports.remove(record);
  else if (utility?.to) script.imports.move(record, utility.to);
  for (const { local } of record.names) release(local);
  return true;
}

const isExported = (use: t.Node): boolean => parentOf(use)?.type === "ExportSpecifier";

function migrateNamespace(script: Script): void {
  for (const [member, name] of Object.entries(ON_NAMESPACE)) {
    for (const reference of script.members(member)) {
      const external = externalOf(reference);
      if (external?.path.length !== 1 || !/^(can|can-namespace|can-util\/namespace)$/.test(external.module)) continue;
      if (assignmentTo(reference) || script.isIgnored(reference)) continue;
      const plan = own(own(UTILITIES, name)?.uses, "")?.(reference);
      if (plan) plan();
      else script.report(reference, utilityLeft, { name: `can.${member}` });
    }
  }
}

export const canUtil: Transform = {
  name: "can-util/replace",
  version: 5,
  summary: "Replaces can-util's modules with their successors",
  script(script) {
    const records = script.imports.ofCan.filter(
      ({ specifier, literal }) =>
        /^can-util($|\/)/.test(externalSpecifier(script, specifier) ?? "") && !script.isIgnored(literal),
    );
    const events = records.filter(addsEvent);
    const left = records.filter((record) => !events.includes(record) && !migrateImport(script, record));
    if (left.length > 0) script.file.changes.packages.add("can-util");
    if (!left.some((record) => utilityName(record) === "events")) registerEvents(script, events);
    migrateNamespace(script);
  },
};
