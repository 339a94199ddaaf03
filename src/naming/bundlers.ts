// The aliases and base folders of webpack, Vite, Rollup, Babel, Parcel and the tools that are built on them.
import { posix } from "node:path";
import type * as t from "@babel/types";
import { isConfigScript } from "../base/file-kinds.ts";
import { isRecord } from "../base/json.ts";
import { isRelative, type Alias, type Naming } from "../base/loading.ts";
import type { Manifest } from "../base/types.ts";
import type { ParsedScript } from "../parsed/script.ts";
import { isCall, keyName, memberName, parentOf } from "../syntax/nodes.ts";
import { entriesOf, itemsOf, resolveFrom, textOf } from "./config-values.ts";

const SETS_NAMES = /\balias\b|\bresolve\s*:/;

/** `path` starts from the package's folder. */
export const isBundlerConfig = (path: string, text: string): boolean => isConfigScript(path) && SETS_NAMES.test(text);

/** A name with `/` at its end is a prefix. To Vite and Parcel, a path that starts with `/` may start at the package. */
export function aliasFor(name: string, target: string, folder: string): Alias {
  const isInPackage =
    isRelative(target) ||
    (target.startsWith("/") && !target.startsWith(`${posix.dirname(folder)}/`.replace("//", "/")));
  const path = isInPackage ? resolveFrom(folder, `./${target}`) : target.replace(/\/$/, "");
  return name.endsWith("/") ? { name: `${name}*`, target: `${path}/*` } : { name, target: path };
}

/** `{ name: target }`, or a list of `{ find, replacement }` or `{ name, alias }`. */
function pairsIn(
  table: t.Node,
  text: (node: t.Node | undefined) => string | undefined,
): [string | undefined, t.Node | undefined][] {
  const items = itemsOf(table);
  if (items.length === 1 && !entriesOf(items[0]).some(([key]) => key === "find" || key === "alias"))
    return entriesOf(table);
  return items.map((item) => {
    const { find, name, replacement, alias } = Object.fromEntries(entriesOf(item));
    return [text(find ?? name), replacement ?? alias];
  });
}

const isArgumentOfAlias = (object: t.Node | undefined, script: ParsedScript): boolean => {
  const call = parentOf(object);
  return isCall(call) && /alias$/i.test(script.source(call.callee));
};

export function bundlerNaming(script: ParsedScript, folder: string): Naming {
  const text = (node: t.Node | undefined): string | undefined => node && textOf(node, folder);
  const pairs: ReturnType<typeof pairsIn> = [];
  const bases: string[] = [];
  for (const property of script.nodes("ObjectProperty")) {
    const [key = "", object] = [keyName(property), parentOf(property)];
    if (key === "alias" || (key === "entries" && isArgumentOfAlias(object, script)))
      pairs.push(...pairsIn(property.value, text));
    if (/^(modules|modulesDirectories|root)$/.test(key) && keyName(parentOf(object)) === "resolve")
      bases.push(...itemsOf(property.value).flatMap((item) => text(item) ?? []));
  }
  for (const { left, right } of script.nodes("AssignmentExpression")) {
    if (memberName(left) === "alias") pairs.push(...entriesOf(right));
    else if ("object" in left && memberName(left.object) === "alias") pairs.push([memberName(left), right]);
  }
  const aliases = pairs.flatMap(([name, value]) =>
    (value ? itemsOf(value) : []).flatMap((item) => {
      const target = text(item);
      return name && target ? aliasFor(name, target, folder) : [];
    }),
  );
  return {
    folder,
    aliases,
    bases: bases.filter((base) => !base.endsWith("node_modules")).map((base) => resolveFrom(folder, base)),
  };
}

/** Parcel's `alias` and module-alias's `_moduleAliases`. */
export function manifestNaming({ folder, json }: Manifest): Naming {
  const aliasesIn = (table: unknown, prefix: string): Alias[] =>
    Object.entries(isRecord(table) ? table : {}).flatMap(([name, target]) =>
      typeof target === "string" ? aliasFor(name, prefix + target, folder) : [],
    );
  return { folder, aliases: [...aliasesIn(json.alias, ""), ...aliasesIn(json._moduleAliases, "./")], bases: [] };
}
