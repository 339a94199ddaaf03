import type * as t from "@babel/types";
import { memoize } from "../base/memoize.ts";
import { append } from "../base/search.ts";
import type { ParsedFile } from "../parsed/file.ts";
import { WHOLE, type ModuleImport, type Reexport } from "../parsed/module.ts";
import { scriptOf, type ParsedScript } from "../parsed/script.ts";
import { accessOf, bindingOf, memberName, parentOf, unwrap } from "../syntax/nodes.ts";
import { projectOf } from "./project.ts";

/** A script's imports and re-exports, by the project file that they name. */
const linksOf = memoize((script: ParsedScript) => {
  const targetOf = ({ specifier }: ModuleImport) => projectOf(script.file).resolve(script.file, specifier);
  const imports = new Map<ParsedFile | undefined, ModuleImport[]>();
  const reexports = new Map<ParsedFile | undefined, Reexport[]>();
  for (const record of script.module.imports) append(imports, targetOf(record), record);
  for (const reexport of script.module.reexports) append(reexports, targetOf(reexport.from), reexport);
  return { imports, reexports };
});

/** An expression that names an export, or a file that passes the export on. `order` is its place among all importers. */
type Use = { order: number } & ({ node: t.Node } | { via: ParsedFile; as: string | undefined });

/** What the importers of a file do with each of its exports. The `export *` lines are listed under `undefined`. */
const exportUses = memoize((file: ParsedFile): Map<string | undefined, Use[]> => {
  const project = projectOf(file);
  const uses = new Map<string | undefined, Use[]>();
  let order = 0;
  const add = (name: string, node: t.Node): void => {
    append(uses, name, { order: order++, node });
    if (name === "default") append(uses, WHOLE, { order: order++, node });
    const access = name === WHOLE ? accessOf(node) : undefined;
    const member = memberName(access);
    if (access && member !== undefined) append(uses, member, { order: order++, node: access });
  };
  for (const script of project.graph.importersOf(file.path).flatMap((path) => project.fileAt(path)?.scripts ?? [])) {
    const { imports, reexports } = linksOf(script);
    for (const { names, form, node } of imports.get(file) ?? []) {
      if (names.length === 0 && form === "require") add(WHOLE, node);
      for (const { local, imported } of names) bindingOf(local)?.references.forEach((use) => add(imported, use));
    }
    for (const { imported, exported } of reexports.get(file) ?? [])
      append(uses, exported === undefined ? undefined : imported, { order: order++, via: script.file, as: exported });
  }
  return uses;
});

/** The expressions in other files that name one export of a file. */
function importersOf(file: ParsedFile, name: string, seen: Set<string>): t.Node[] {
  const key = `${name} ${file.path}`;
  if (seen.has(key)) return [];
  seen.add(key);
  const uses = exportUses(file);
  return [...(uses.get(name) ?? []), ...(uses.get(undefined) ?? [])]
    .sort((a, b) => a.order - b.order)
    .flatMap((use) => ("node" in use ? use.node : importersOf(use.via, use.as ?? name, seen)));
}

const exportNames = memoize((script: ParsedScript) => {
  const names = new Map<t.Node, string[]>();
  for (const [name, nodes] of script.module.exports) for (const node of nodes) append(names, node, name);
  // `module.exports = { a, b }` exports each of its keys.
  for (const whole of script.module.exports.get(WHOLE) ?? []) {
    for (const property of whole.type === "ObjectExpression" ? whole.properties : []) {
      if (property.type === "ObjectProperty" && property.key.type === "Identifier") {
        append(names, property.value, property.key.name);
      }
    }
  }
  return names;
});

/** The names under which an expression or a declared name is exported. */
export const exportsOf = (node: t.Node): string[] => exportNames(scriptOf(node)).get(node) ?? [];

/** Where the value of an expression or declaration is really used, past the variables and exports that hand it on. */
export const destinationsOf = memoize((start: t.Node): t.Node[] => {
  const reached = new Set([start]);
  const destinations: t.Node[] = [];
  const followName = (name: t.Node): void => {
    const binding = bindingOf(name);
    if (binding) [binding.identifier, ...binding.references].forEach((node) => reached.add(node));
  };
  for (const node of reached) {
    const parent = parentOf(node);
    const exported = exportsOf(node);
    for (const name of exported) importersOf(scriptOf(node).file, name, new Set()).forEach((use) => reached.add(use));
    if (/^(Function|Class)Declaration$/.test(node.type)) followName((node as t.FunctionDeclaration).id ?? node);
    else if (exported.length > 0 || bindingOf(node)?.identifier === node) continue;
    else if (parent?.type === "VariableDeclarator" && parent.id.type === "Identifier") followName(parent.id);
    else if (parent?.type === "AssignmentExpression" && bindingOf(parent.left)) followName(parent.left);
    else if (parent && unwrap(parent) !== parent) reached.add(parent);
    else destinations.push(node);
  }
  return destinations;
});
