import {
  assignmentTo,
  attributesOf,
  bindingOf,
  canonicalModule,
  isNamespaceModule,
  packageOf,
  parentOf,
  type Binding,
  type ModuleImport,
  type Script,
  type Template,
  type Transform,
  type t,
} from "../../src/authoring.ts";
import { isBare } from "../common/references.ts";
import { jQueryModel } from "../compat/parts/retired/model.ts";
import { canReplaceImport, replaceByHelper } from "../compat/replace-import.ts";
import { aliasesOf } from "./aliases.ts";
import { isOnVersion2 } from "./era.ts";
import { findings } from "./findings.ts";
import { hasImported, nameAfterMove, staysOnGlobal } from "./locals.ts";
import { reportModels } from "./models.ts";
import { MOVES, oldPathIn, oldPathOf } from "./module-table.ts";
import { NAMESPACE, rowFor } from "./namespace-table.ts";
import { namespaceUsesIn } from "./namespace-uses.ts";

const replaced = new WeakSet<t.Node>();

/** Whether a mention of the `can` object has been rewritten so far. */
export const isReplaced = (root: t.Node): boolean => replaced.has(root);

function replaceNames(script: Script, group: string): void {
  for (const use of namespaceUsesIn(script)) {
    const row = rowFor(use.name);
    if (row?.group !== group || assignmentTo(use.node) || script.isIgnored(use.node)) continue;
    const { edits } = script.file.changes;
    const before = edits.length;
    row.replace(use);
    if (edits.length > before) replaced.add(use.root);
    const binding = bindingOf(use.root);
    if (binding && !staysOnGlobal(script)) script.imports.removeIfUnused(binding);
  }
}

function rename(script: Script, { name, identifier, references }: Binding, to: string): void {
  if (name === to) return;
  for (const node of [identifier, ...references]) {
    const parent = parentOf(node);
    if (parent?.type === "ObjectProperty" && parent.shorthand) script.replace(node, `${name}: ${to}`);
    else if (parent?.type === "ExportSpecifier" && parent.exported.start === node.start)
      script.replace(node, `${to} as ${name}`);
    else script.replace(node, to, { optional: true });
  }
}

function moveImport(script: Script, record: ModuleImport, module: string): void {
  const binding = bindingOf(record.names[0]?.local);
  if (binding && isNamespaceModule(canonicalModule(record.specifier))) return script.imports.load(module);
  if (!binding && hasImported(script, module)) return script.imports.remove(record);
  script.imports.move(record, module);
  if (binding && record.names.length === 1 && !script.isIgnored(record.literal))
    rename(script, binding, nameAfterMove(script, record.names[0]?.local ?? binding.identifier, module));
}

function moveImports(script: Script, group: string): void {
  for (const record of script.module.imports) {
    const move = MOVES.get(oldPathIn(script, record.specifier) ?? "");
    if (move?.group !== group || !move.module) continue;
    if (group === "can-model" && !isBare(record) && canReplaceImport(record)) replaceByHelper(record, jQueryModel);
    else moveImport(script, record, move.module);
  }
}

/** `<can-import from="can/view/href/"/>` */
function moveTemplateImports(template: Template, group: string): void {
  if (!template.text.includes("can/")) return;
  for (const { name, value } of template.elements.filter((one) => one.name === "can-import").flatMap(attributesOf)) {
    const path = name === "from" && value ? oldPathOf(canonicalModule(template.source(value))) : undefined;
    if (!value || path === undefined) continue;
    const move = MOVES.get(path);
    if (!move?.module && group === "can") template.report(value, findings.removedApi, { name: `can/${path}` });
    if (move?.group !== group || !move.module) continue;
    template.replace(value, move.module);
    template.file.changes.packages.add(packageOf(move.module));
  }
}

const groups = new Set([...Object.keys(NAMESPACE), ...[...MOVES.values()].map(({ group }) => group)]);

const SUMMARIES: Readonly<Record<string, string>> = {
  can: "Drops the imports of the can object, and reports what has no successor",
  "can-mustache": "Puts stache in the place of Mustache",
};

function summaryOf(group: string): string {
  const paths = [...MOVES].filter(([, move]) => move.group === group).map(([path]) => `can/${path}`);
  const names = [...paths, ...Object.keys(NAMESPACE[group] ?? {}).map((name) => `can.${name}`)];
  return SUMMARIES[group] ?? `Replaces ${names.slice(0, 3).join(", ")}${names.length > 3 ? " and their kin" : ""}`;
}

export const packageTransform = (group: string, more?: (script: Script) => void): Transform => ({
  name: `package/${group}`,
  version: 3,
  summary: summaryOf(group),
  aliases: aliasesOf(group),
  script(script) {
    if (!isOnVersion2(script)) return;
    replaceNames(script, group);
    moveImports(script, group);
    if (group === "can-model") reportModels(script);
    more?.(script);
  },
  template: (template) => moveTemplateImports(template, group),
});

/** Mustache comes after stache, so that its import goes if stache has been imported by name. */
const orderOf = (group: string): string => (group === "can-mustache" ? "can-stache-mustache" : group);

/** One transform for each package, so that `--transform` can pick them one by one. `package/can` is apart. */
export const packageTransforms: readonly Transform[] = [...groups]
  .filter((group) => group !== "can")
  .sort((a, b) => orderOf(a).localeCompare(orderOf(b), "en"))
  .map((group) => packageTransform(group));
