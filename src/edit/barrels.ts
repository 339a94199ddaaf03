// A project's own module that hands on CanJS's exports. Scripts that take CanJS from it go on doing so.
import type * as t from "@babel/types";
import { canonicalModule, PACKAGE_OF, packageOf } from "../base/can-modules.ts";
import { lineEnd } from "../base/lines.ts";
import { memoize } from "../base/memoize.ts";
import { baseOf } from "../link/classes.ts";
import { soleValue } from "../link/evaluate.ts";
import { exportedValues } from "../link/modules.ts";
import { WHOLE, type ModuleImport } from "../parsed/module.ts";
import { endOf, parentOf, startOf } from "../syntax/nodes.ts";
import { code, join, type Piece } from "./code.ts";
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

/**
 * Whether a barrel imports what it exports. It must go on doing so: once a module has `export { name } from "can"`,
 * StealJS's tree shaker overlooks what other modules import from there.
 */
const importsFirst = (barrel: Script): boolean => staticImportsOfCan(barrel).every(({ form }) => form === "import");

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

/** The lines that pass on some names, from the main module if the barrel uses that. */
function newLines(barrel: Script, names: readonly string[], main: ModuleImport | undefined): Piece[] {
  const line = (pieces: readonly string[], source?: Piece): Piece => {
    const entries = pieces.map((piece) => ({ piece }));
    return code`export ${braces(barrel, entries, true)}${source ? code` from ${source}` : ""}${barrel.style.semi}`;
  };
  if (names.length === 0) return [];
  if (importsFirst(barrel)) return [line(names)];
  if (main) return [line(names, main.literal)];
  return names.map((name) => {
    const specifier = PACKAGE_OF[name] as string;
    barrel.file.changes.packages.add(packageOf(specifier));
    return line([`default as ${name}`], barrel.quote(specifier));
  });
}

const isList = (node: t.Node | undefined): node is t.ExportNamedDeclaration =>
  node?.type === "ExportNamedDeclaration" && node.specifiers.every(({ type }) => type === "ExportSpecifier");

function writeChanges(barrel: Script, added: ReadonlySet<string>, removed: ReadonlySet<t.Node>): void {
  const records = staticImportsOfCan(barrel);
  const ofMain = records.filter(({ specifier }) => canonicalModule(specifier) === "can");
  const target = importsFirst(barrel)
    ? barrel.program.body.filter(isList).findLast(({ source, specifiers }) => !source && specifiers.length > 0)
    : ofMain.map(({ node }) => node).find(isList);
  const names = [...added].sort();
  const lines = target ? [] : newLines(barrel, names, ofMain[0]);
  const lists = [...new Set([target, ...[...removed].map(parentOf)].filter(isList))];
  const vacated = lines.length > 0 && lists.find(({ specifiers }) => specifiers.every((one) => removed.has(one)));
  for (const list of lists) {
    if (list === vacated) barrel.statements.replace(list, lines);
    else rewriteList(barrel, list, list === target ? names : [], removed);
  }
  const last = barrel.program.body.at(-1);
  if (last && lines.length > 0 && !vacated)
    barrel.insert(lineEnd(barrel.text, endOf(last)), join(["", ...lines], "\n"));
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
  if (!canAdd) return false;
  const local = importsFirst(barrel) ? barrel.imports.use(name, barrel.program.body.at(-1) as t.Node) : name;
  if (local.includes(".")) return false;
  changesOf(barrel).added.add(local === name ? name : `${local} as ${name}`);
  return true;
}

export const stopPassingOn = (barrel: Script, specifier: t.Node): void => void changesOf(barrel).removed.add(specifier);
