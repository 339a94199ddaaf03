// A project's own module that hands on CanJS's exports. Scripts that take CanJS from it go on doing so.
import type * as t from "@babel/types";
import { canonicalModule, PACKAGE_OF, packageOf } from "../base/can-modules.ts";
import { memoize } from "../base/memoize.ts";
import { baseOf } from "../link/classes.ts";
import { soleValue } from "../link/evaluate.ts";
import { exportedValues } from "../link/modules.ts";
import { WHOLE, type ModuleImport } from "../parsed/module.ts";
import { endOf, parentOf, startOf } from "../syntax/nodes.ts";
import { code, type Piece } from "./code.ts";
import { braces, triviaOf } from "./lists.ts";
import type { Script } from "./script.ts";

/** The barrel from which an import takes one of CanJS's classes, if new names can come from there too. */
function barrelOf(script: Script, record: ModuleImport): Script | undefined {
  const barrel =
    record.form === "import" && script.project.version === 6
      ? script.project.resolve(script.file, record.specifier)?.scripts[0]
      : undefined;
  if (barrel?.module.format !== "esm") return undefined;
  const isBase = ({ local, imported }: ModuleImport["names"][number]): boolean =>
    imported !== "default" && imported !== WHOLE && baseOf(soleValue(local)) !== undefined;
  return record.names.some(isBase) && (canGrow(barrel) || offers(barrel, "ObservableObject")) ? barrel : undefined;
}

/** Each such import of a script, with its barrel. */
export const barrelImports = memoize((script: Script) => {
  const barrels = new Map<ModuleImport, Script>();
  for (const record of script.module.imports) {
    const barrel = barrelOf(script, record);
    if (barrel) barrels.set(record, barrel);
  }
  return barrels;
});

const staticImportsOfCan = (barrel: Script): ModuleImport[] =>
  barrel.imports.ofCan.filter(({ form }) => form === "import" || form === "reexport");

const canGrow = (barrel: Script): boolean => staticImportsOfCan(barrel).some(({ node }) => barrel.canEdit(node));

const offers = (barrel: Script, name: string): boolean =>
  exportedValues(barrel.file, name).some((value) => value.kind === "external" && value.name === name);

function rewriteList(
  barrel: Script,
  list: t.ExportNamedDeclaration,
  added: readonly string[],
  removed: ReadonlySet<t.Node>,
): void {
  const trivia = triviaOf(list, list.specifiers);
  const kept = list.specifiers
    .filter((one) => !removed.has(one))
    .map((piece) => ({ piece, trivia: trivia.get(piece) }));
  if (kept.length === list.specifiers.length && added.length === 0) return;
  if (kept.length + added.length === 0) return barrel.statements.remove(list);
  const names = braces(barrel, [...kept, ...added.map((piece) => ({ piece }))], list);
  const end = list.source ? startOf(list.source) : endOf(list);
  barrel.replace({ start: startOf(list), end }, code`export ${names}${list.source ? " from " : barrel.style.semi}`);
}

function writeChanges(barrel: Script, added: ReadonlySet<string>, removed: ReadonlySet<t.Node>): void {
  const records = staticImportsOfCan(barrel);
  const ofMain = records.filter(({ specifier }) => canonicalModule(specifier) === "can");
  const isList = (node: t.Node | undefined): node is t.ExportNamedDeclaration =>
    node?.type === "ExportNamedDeclaration" && node.specifiers.every(({ type }) => type === "ExportSpecifier");
  const target = ofMain.map(({ node }) => node).find(isList);
  const names = [...added].sort();
  for (const list of new Set([target, ...[...removed].map(parentOf)].filter(isList)))
    rewriteList(barrel, list, list === target ? names : [], removed);
  const last = records.at(-1);
  if (target || !last || names.length === 0) return;
  const add = (entries: readonly string[], source: Piece): void => {
    const list = braces(
      barrel,
      entries.map((piece) => ({ piece })),
      true,
    );
    barrel.statements.addAfter(last.node, code`export ${list} from ${source}${barrel.style.semi}`);
  };
  if (ofMain[0]) return add(names, ofMain[0].literal);
  for (const name of names) {
    const specifier = PACKAGE_OF[name] as string;
    barrel.file.changes.packages.add(packageOf(specifier));
    add([`default as ${name}`], barrel.quote(specifier));
  }
}

const changesOf = memoize((barrel: Script) => {
  const { project } = barrel;
  const { transform } = project;
  const changes = { added: new Set<string>(), removed: new Set<t.Node>() };
  project.finishers.push(() => {
    project.transform = transform;
    writeChanges(barrel, changes.added, changes.removed);
  });
  return changes;
});

/** Makes a barrel export something that `"can"` does. Returns whether it will. */
export function passOn(barrel: Script, name: string): boolean {
  if (offers(barrel, name)) return true;
  const isFree = exportedValues(barrel.file, name).every(({ kind }) => kind === "external");
  const canAdd = isFree && canGrow(barrel) && Object.hasOwn(PACKAGE_OF, name);
  if (canAdd) changesOf(barrel).added.add(name);
  return canAdd;
}

export const stopPassingOn = (barrel: Script, specifier: t.Node): void => void changesOf(barrel).removed.add(specifier);
