// What a page or a script tells a loader in the browser: RequireJS, StealJS, SystemJS, or the browser's own.
import { posix } from "node:path";
import type * as t from "@babel/types";
import { isAddress } from "../base/can-modules.ts";
import { isRelative, type Alias, type Naming } from "../base/loading.ts";
import type { SourceFile } from "../base/types.ts";
import { importMapsIn } from "../link/import-maps.ts";
import type { ParsedScript } from "../parsed/script.ts";
import { stringValue } from "../syntax/nodes.ts";
import { aliasFor } from "./bundlers.ts";
import { definitionOf, entriesOf, itemsOf, resolveFrom } from "./config-values.ts";

const LOADER = /^(?:require(?:js)?|steal|System(?:JS)?)$/;

/** Where an address leads from a folder. One that starts with `/` is taken to start at the package. */
const fromFolder = (folder: string, address: string, packageFolder: string): string =>
  resolveFrom(address.startsWith("/") ? packageFolder : folder, `./${address}`);

/** The folder of RequireJS's first module, which is its base. */
export function dataMainBases(path: string, text: string, packageFolder: string): string[] {
  const mains = [...text.matchAll(/\bdata-main\s*=\s*["']([^"'<{]+)["']/g)].map(([, main = ""]) => main);
  return mains.map((main) => posix.dirname(fromFolder(posix.dirname(path), main, packageFolder)));
}

export function importMapAliases(page: SourceFile, packageFolder: string): Alias[] {
  const entries = importMapsIn(page).flatMap((map) => map.entries);
  return entries
    .filter(({ address }) => !isAddress(address.value))
    .map(({ key, address }) =>
      aliasFor(key.value, fromFolder(posix.dirname(page.path), address.value, packageFolder), packageFolder),
    );
}

function settingsIn(script: ParsedScript): t.Node[] {
  const passed = script.methodCalls("config").filter(({ callee }) => LOADER.test(script.source(callee.object)));
  const declared = script.bindings.filter(({ name }) => name === "require").map(({ identifier }) => identifier);
  return [...passed.flatMap(({ call }) => call.arguments.slice(0, 1)), ...declared];
}

/** `pageFolders` are where a relative `baseUrl` may start, and `bases` those that hold without one. */
export function loaderNamings(
  script: ParsedScript,
  folder: string,
  pageFolders: readonly string[],
  bases: readonly string[],
): Naming[] {
  const text = (node: t.Node | undefined): string | undefined => stringValue(node && definitionOf(node));
  const own = posix.dirname(script.file.path);
  return settingsIn(script).map((settings) => {
    const { baseUrl, baseURL, paths, map } = Object.fromEntries(entriesOf(settings));
    const given = text(baseUrl ?? baseURL);
    const starts =
      given === undefined ? bases : [...pageFolders, folder, own].map((start) => fromFolder(start, given, folder));
    const folders = [...new Set(starts.length > 0 ? starts : [own])];
    const located = entriesOf(paths).flatMap(([name, value]) =>
      itemsOf(value)
        .flatMap((item) => text(item) ?? [])
        .filter((address) => !isAddress(address))
        .flatMap((address) => folders.map((base) => ({ name, target: fromFolder(base, address, folder) }))),
    );
    const renamed = entriesOf(map)
      .flatMap((entry) => (entry[0] === "*" ? entriesOf(entry[1]) : [entry]))
      .flatMap(([name, value]) => {
        const target = text(value);
        return target ? { name, target: isRelative(target) ? resolveFrom(own, target) : target } : [];
      });
    return { folder, aliases: [...renamed, ...located], bases: folders };
  });
}
