// Keeps a page's import map in step with its scripts. The addresses of CanJS's bundles are moved in bundles.ts.
import {
  append,
  importMapsAt,
  importMapsFor,
  indentAt,
  isMarked,
  lineStart,
  mapEntryFor,
  markerText,
  memoize,
  type FindingKind,
  type ImportMap,
  type MapEntry,
  type Project,
  type ProjectFile,
  type Script,
} from "../../../src/authoring.ts";
import { addressBeside, isAlias, isCanKey, isOfBundle, isPinnedToOld, movedAddress, taskFor } from "./map-addresses.ts";

export const importMap: FindingKind = {
  id: "import-map",
  message: "The import map in {path} could not be edited. Make it give CanJS 6: {entries}.",
};

function mark(page: ProjectFile, { start }: ImportMap, message: string): void {
  page.changes.reports.push({ id: importMap.id, message, offset: start, transform: page.project.transform });
  const line = lineStart(page.text, start);
  if (isMarked(page.text, line, importMap.id)) return;
  const indent = indentAt(page.text, line);
  const comment = `<!-- ${markerText(importMap.id, message)} -->${page.lineBreak}`;
  if (line + indent.length === start) page.edit({ start: line, end: line }, indent + comment);
  else page.edit({ start, end: start }, comment);
}

/** Adds entries after another, laid out like it. */
function addAfter(page: ProjectFile, { key, address }: MapEntry, added: ReadonlyMap<string, string>): void {
  const before = page.text.slice(lineStart(page.text, key.start), key.start - 1);
  const colon = page.text.slice(key.end + 1, address.start - 1);
  const gap = before.trim() === "" ? page.lineBreak + before : colon.endsWith(" ") ? " " : "";
  const entries = [...added].sort().map((entry) => `,${gap}${entry.map((text) => JSON.stringify(text)).join(colon)}`);
  page.edit({ start: address.end + 1, end: address.end + 1 }, entries.join(""));
}

const isChanged = ({ file, imports }: Script): boolean =>
  file.editable && (file.changes.edits.length > 0 || imports.hasRequests);

/** The CanJS packages that some scripts of a page import after this step, each with the file that does. */
function importsOfCan(project: Project, page: string, scripts: readonly Script[]): [string, string][] {
  const own = scripts.flatMap(({ file, imports }) => {
    const isLoaded = project.graph.dependentsOf(file.path).has(page);
    const existing = isLoaded ? imports.ofCan.map(({ specifier }) => specifier) : [];
    return [...existing, ...(file.editable ? imports.newSpecifiers : [])].map((one): [string, string] => [
      file.path,
      one,
    ]);
  });
  const loaded = new Set(scripts.flatMap(({ imports }) => imports.newFiles));
  const inNewFiles = [...project.written.values()].flatMap(({ path, text }) =>
    loaded.has(path)
      ? [...text.matchAll(/^import .*["'](.+)["']/gm)].map(([, one = ""]): [string, string] => [path, one])
      : [],
  );
  // The key of a bundle, such as "can/core.mjs", moves with the imports of it.
  return [...own, ...inNewFiles].filter(([, specifier]) => /^can(?:$|-)/.test(specifier));
}

/** What the maps of one page need: addresses that move, new entries, and what is left to a person. */
function needsOf(project: Project, path: string, scripts: readonly Script[]) {
  const maps = importMapsAt(project, path);
  const all = maps.flatMap((map) => map.entries);
  const entries = all.filter((entry) => isCanKey(entry) || isAlias(entry));
  const last = entries.findLast(({ scope }) => !scope) ?? entries.at(-1);
  const addresses = new Set(entries.flatMap(({ address, scope }) => (scope ? [address, scope] : [address])));
  const moving = [...addresses].filter((address) => movedAddress(address) !== address.value);
  const [added, tasks] = [new Map<string, string>(), new Set<string>()];
  if (!last || !(moving.some(isPinnedToOld) || scripts.some(isChanged))) return undefined;

  const hashed = maps.flatMap((map) => map.hashed);
  for (const entry of entries) {
    const task = isAlias(entry)
      ? `Code that imports CanJS as "${entry.key.value}" was not migrated. Use the package's own name in the map and in those imports, and run again.`
      : taskFor(entry, hashed);
    if (task) tasks.add(task);
  }
  for (const [importer, specifier] of importsOfCan(project, path, scripts)) {
    if (mapEntryFor(maps, importer, specifier)) continue;
    const model = entries.find(({ key }) => key.value === specifier) ?? last;
    const address = last.scope && model.key.value === specifier ? undefined : addressBeside(model, specifier);
    if (address) added.set(specifier, address);
    else tasks.add(`Let "${specifier}" resolve to CanJS 6 in all the migrated code.`);
  }
  return { map: maps.find((map) => map.entries.includes(last)) as ImportMap, last, moving, added, tasks };
}

function updatePage(project: Project, path: string, scripts: readonly Script[]): void {
  const needs = needsOf(project, path, scripts);
  if (!needs) return;
  const { map, last, moving, added, tasks } = needs;
  const page = project.fileAt(path);
  if (page) {
    for (const address of moving) if (!isOfBundle(address)) page.edit(address, movedAddress(address));
    if (added.size > 0) addAfter(page, last, added);
    if (tasks.size > 0) mark(page, map, [...tasks].join(" "));
  }

  const script = page?.editable ? undefined : scripts.find((one) => isChanged(one) && one.imports.ofCan.length > 0);
  const entries = [
    ...moving.map(movedAddress),
    ...[...added].map(([name, address]) => `"${name}" at ${address}`),
    ...tasks,
  ];
  const [record] = script?.imports.ofCan ?? [];
  if (!script || !record || entries.length === 0) return;
  const details = { path: path.slice(project.root.length + 1), entries: entries.join(", ").replace(/\.$/, "") };
  // A page that only waits for its turn needs no marker. One that a server writes never gets a turn.
  script.report(record.literal, importMap, details, { mark: !page });
}

/** Updates the import maps once the step has settled all that their scripts import. */
export const updateImportMaps = memoize((project: Project): void => {
  const { transform, finishers } = project;
  const update = () => {
    project.transform = transform;
    const scriptsByPage = new Map<string, Script[]>();
    for (const file of project.files) {
      for (const path of new Set(importMapsFor(file).map((map) => map.path))) {
        if (!scriptsByPage.has(path)) scriptsByPage.set(path, []);
        for (const script of file.scripts) append(scriptsByPage, path, script);
      }
    }
    for (const [path, scripts] of scriptsByPage) updatePage(project, path, scripts);
  };
  // The compatibility module is written by a finisher that may be added later than this one.
  finishers.push(() => finishers.push(update));
});
