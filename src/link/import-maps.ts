// The import maps of a project's pages, as far as they decide where a package comes from.
import { posix } from "node:path";
import { type Node, parseTree } from "jsonc-parser";
import { isAddress } from "../base/can-modules.ts";
import { isScriptKind, kindOfFile } from "../base/file-kinds.ts";
import { memoize } from "../base/memoize.ts";
import { append } from "../base/search.ts";
import type { ParsedFile } from "../parsed/file.ts";
import type { Range } from "../syntax/nodes.ts";
import { type LinkedProject, projectOf } from "./project.ts";

/** A JSON string, with the offsets of what stands between its quotes. */
export interface MapString extends Range {
  value: string;
}

export interface MapEntry {
  key: MapString;
  address: MapString;
  scope: MapString | undefined;
}

export interface ImportMap {
  /** The page that holds it, which may be in a server's language. */
  path: string;
  /** Where its tag starts. */
  start: number;
  entries: MapEntry[];
  /** The addresses that it gives a hash. */
  hashed: string[];
}

const IMPORT_MAP = /(<script\b[^<>]*\btype\s*=\s*["']?(?:systemjs-)?importmap[^<>]*>)([^]*?)(?:<\/script|$)/gi;

function readMap(path: string, start: number, offset: number, body: string): ImportMap {
  const stringOf = (node: Node): MapString => ({
    value: String(node.value),
    start: offset + node.offset + 1,
    end: offset + node.offset + node.length - 1,
  });
  const membersOf = (object: Node | undefined) =>
    (object?.type === "object" ? (object.children ?? []) : []).flatMap(({ children: [key, value] = [] }) =>
      key && value ? { key: stringOf(key), value } : [],
    );
  const entriesOf = (object: Node | undefined, scope?: MapString): MapEntry[] =>
    membersOf(object).flatMap(({ key, value }) =>
      value.type === "string" ? { key, address: stringOf(value), scope } : [],
    );
  const sections = new Map(membersOf(parseTree(body)).map(({ key, value }) => [key.value, value]));
  const scoped = membersOf(sections.get("scopes")).flatMap(({ key, value }) => entriesOf(value, key));
  const hashed = membersOf(sections.get("integrity")).map(({ key }) => key.value);
  return { path, start, entries: [...entriesOf(sections.get("imports")), ...scoped], hashed };
}

export const importMapsIn = ({ path, text }: Pick<ParsedFile, "path" | "text">): ImportMap[] =>
  text.includes("importmap") && !isScriptKind(kindOfFile(path))
    ? [...text.matchAll(IMPORT_MAP)].map(({ 1: tag = "", 2: body = "", index }) =>
        readMap(path, index, index + tag.length, body),
      )
    : [];

const mapsByPage = memoize((project: LinkedProject) => {
  const maps = new Map<string, ImportMap[]>();
  for (const map of [...project.sources.values()].flatMap(importMapsIn)) append(maps, map.path, map);
  return maps;
});

export const importMapsAt = (project: LinkedProject, path: string): ImportMap[] => mapsByPage(project).get(path) ?? [];

/** The maps of the pages that load a file. If no page is seen to load it, it may run under any map of its package. */
export const importMapsFor = memoize((file: ParsedFile): ImportMap[] => {
  const project = projectOf(file);
  if (file.isPage || mapsByPage(project).size === 0) return importMapsAt(project, file.path);
  const loaders = [...project.graph.dependentsOf(file.path)].filter((path) => kindOfFile(path) === "html");
  const isBeside = (path: string) =>
    kindOfFile(path) !== "markdown" && project.manifestOf(path).folder === project.manifestOf(file.path).folder;
  const pages = loaders.length > 0 ? loaders : [...mapsByPage(project).keys()].filter(isBeside);
  return pages.flatMap((path) => importMapsAt(project, path));
});

/** The server's root is not known, so a scope that starts there holds for any path that has it. */
function isInScope(map: ImportMap, scope: string, path: string): boolean {
  if (isAddress(scope)) return false;
  return scope.startsWith("/") ? path.includes(scope) : path.startsWith(posix.join(posix.dirname(map.path), scope));
}

/** The entry by which some maps of one page resolve a specifier in the file at `path`. */
export function mapEntryFor(maps: readonly ImportMap[], path: string, specifier: string): MapEntry | undefined {
  const matches = (key: string) => key === specifier || (key.endsWith("/") && specifier.startsWith(key));
  const scopeLength = ({ scope }: MapEntry) => scope?.value.length ?? 0;
  return maps
    .flatMap((map) =>
      map.entries.filter(({ key, scope }) => matches(key.value) && (!scope || isInScope(map, scope.value, path))),
    )
    .sort((a, b) => scopeLength(b) - scopeLength(a) || b.key.value.length - a.key.value.length)[0];
}

/** Whether an import map gives a file `"can"`. Beside that, a single package is unresolved or a second CanJS. */
export const hasMappedCan = (file: ParsedFile): boolean =>
  mapEntryFor(importMapsFor(file), file.path, "can") !== undefined;
