import {
  accessOf,
  assignmentTo,
  bindingOf,
  canonicalModule,
  exportsOf,
  externalOf,
  externalSpecifier,
  join,
  memberName,
  parentOf,
  type FindingKind,
  type ModuleImport,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { importsOf, isBare, release } from "../shared/references.ts";
import { addSetup, blockOf } from "../shared/setup.ts";
import { ON_NAMESPACE, UTILITIES, type Utility } from "./util-table.ts";

export const utilityLeft: FindingKind = {
  id: "can-util",
  message:
    "CanJS 5 does without can-util, and nothing in it does just what {name} does here. Replace it, or import it from your own install of can-util.",
};

const own = <Value>(table: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined =>
  table && Object.hasOwn(table, name) ? table[name] : undefined;

const utilityName = ({ specifier }: ModuleImport): string => canonicalModule(specifier).split("/").at(-1) ?? "";

/** The modules that only taught can-util's events a new one. */
const EVENT_MODULES = /^can-util\/dom\/events\/(attributes|delegate|inserted|radiochange|removed)\//;

function usesOf({ names, node, form }: ModuleImport): t.Node[] {
  if (names.length === 0) return form === "require" ? [node] : [];
  return names.flatMap(({ local }) => bindingOf(local)?.references ?? []);
}

/** The edit for one use of a module, which may be the module itself or one of its members. */
function planUse({ uses }: Utility, use: t.Node): (() => void) | undefined {
  const [imported] = externalOf(use)?.path ?? [];
  const whole = own(uses, imported ?? "");
  const access = accessOf(use);
  if (whole || imported !== undefined) return whole?.(use);
  return access && own(uses, memberName(access) ?? "?")?.(access);
}

/** Moves an import and rewrites its uses, all or none. Returns whether it could. */
function migrateImport(script: Script, record: ModuleImport): boolean {
  const name = utilityName(record);
  const utility = own(UTILITIES, name);
  if (utility?.to && !utility.uses) return (script.imports.move(record, utility.to), true);
  const uses = isBare(record) ? [] : usesOf(record);
  const plans = uses.map((use) =>
    utility && !script.isIgnored(use) && !isExported(use) ? planUse(utility, use) : undefined,
  );
  const blockers = uses.filter((_, index) => !plans[index]);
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

function registerEvents(script: Script, records: readonly ModuleImport[]): void {
  const [first] = records;
  const at = blockOf(script, first);
  const names = records.map(utilityName).filter((name) => name !== "delegate");
  const eventFor = (name: string): string =>
    name === "radiochange"
      ? (script.imports.module("can-event-dom-radiochange", "radioChange", at) ?? "")
      : `${script.imports.use("domMutateDomEvents", at)}.${name}`;
  const lines = names.map((name) => `${domEventsIn(script, at)}.addEvent(${eventFor(name)})${script.style.semi}`);
  if (lines.length > 0) addSetup(script, first, join(lines, "\n"));
  for (const record of records) script.imports.remove(record);
}

/** The import of can-util's events has moved to can-dom-events, so it serves. */
function domEventsIn(script: Script, at: t.Node): string {
  const moved = importsOf(script, "can-util/dom/events/events").flatMap(({ names }) => names)[0];
  const binding = moved && /^(default|\*)$/.test(moved.imported) ? bindingOf(moved.local) : undefined;
  return binding?.references.length ? binding.name : script.imports.use("domEvents", at);
}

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
    const events = records.filter((record) => isBare(record) && EVENT_MODULES.test(canonicalModule(record.specifier)));
    const left = records.filter((record) => !events.includes(record) && !migrateImport(script, record));
    if (left.length > 0) script.file.changes.packages.add("can-util");
    if (!left.some((record) => utilityName(record) === "events")) registerEvents(script, events);
    migrateNamespace(script);
  },
};
