import type * as t from "@babel/types";
import type { ParsedFile } from "../parsed/file.ts";
import { WHOLE, type ModuleImport } from "../parsed/module.ts";
import { scriptOf, type ParsedScript } from "../parsed/script.ts";
import { accessOf, assignmentTo, bindingOf, memberName, parentOf, unwrap } from "../syntax/nodes.ts";
import { append } from "../base/search.ts";
import { canonicalModule } from "../base/can-modules.ts";
import { valuesOf } from "./evaluate.ts";
import { memoize } from "../base/memoize.ts";
import { projectOf, type LinkedProject } from "./project.ts";
import { propertyValues } from "./properties.ts";
import { externalMember, externalModule, gather, moduleValue, UNKNOWN, type Values } from "./value.ts";

/** The script whose exports are the file's. A `.component` file exports what its plugin builds instead. */
const moduleScript = (file: ParsedFile): ParsedScript | undefined =>
  /\.component$/i.test(file.path) ? undefined : file.scripts[0];

/** The one name of a module outside the project; undefined if the specifier names a project file. */
export const externalSpecifier = (script: ParsedScript, specifier: string): string | undefined =>
  projectOf(script.file).resolve(script.file, specifier) ? undefined : canonicalModule(specifier);

/** What a script gets when it imports one name of a module. */
export function moduleValues(
  script: ParsedScript,
  specifier: string,
  name: string,
  seen?: ReadonlySet<ParsedFile>,
): Values {
  const file = projectOf(script.file).resolve(script.file, specifier);
  if (file) return exportedValues(file, name, seen);
  const module = externalModule(canonicalModule(specifier));
  return [name === WHOLE ? module : externalMember(module, name)];
}

export function exportedValues(file: ParsedFile, name: string, seen?: ReadonlySet<ParsedFile>): Values {
  const script = moduleScript(file);
  if (!script) return name === WHOLE || name === "default" ? [moduleValue(file)] : UNKNOWN;
  const { exports, reexports } = script.module;
  const own = exports.get(name);
  if (own) return gather(own, valuesOf);
  if (name === WHOLE) return [moduleValue(file)];
  const whole = exports.get(WHOLE);
  if (whole)
    return gather(gather(whole, valuesOf), (value) =>
      name === "default" ? [value] : propertyValues(value, name, script.program),
    );
  if (seen?.has(file)) return [];
  const within = new Set(seen).add(file);
  const named = reexports.find(({ exported }) => exported === name);
  if (named) return moduleValues(script, named.from.specifier, named.imported, within);
  if (name === "default") return [moduleValue(file)];
  const starred = reexports.filter(({ exported }) => exported === undefined);
  const values = gather(starred, ({ from }) => moduleValues(script, from.specifier, name, within));
  const inProject = values.filter((value) => value.kind !== "external");
  return inProject.length > 0 ? inProject : values;
}

const importsByName = memoize(
  (script: ParsedScript) =>
    new Map(
      script.module.imports.flatMap((record) =>
        record.names.map(({ local, imported }) => [local as t.Node, { record, imported }]),
      ),
    ),
);

/** The import that declares a name. */
export const importOf = (local: t.Node): { record: ModuleImport; imported: string } | undefined =>
  importsByName(scriptOf(local)).get(local);

export function importedValues(local: t.Node): Values {
  const found = importOf(local);
  return found ? moduleValues(scriptOf(local), found.record.specifier, found.imported) : UNKNOWN;
}

/** What classic scripts declare at their top level, or assign to a global. */
const sharedGlobals = memoize((project: LinkedProject) => {
  const globals = new Map<string, t.Node[]>();
  for (const script of project.scripts) {
    if (script.module.format === "global") {
      for (const { name, identifier } of script.scopeAt(script.program).bindings?.values() ?? [])
        append(globals, name, identifier);
    }
    for (const [name, uses] of script.globals) {
      for (const use of uses) {
        const access = name === "window" ? accessOf(use) : undefined;
        const assignment = assignmentTo(access ?? use);
        if (assignment) append(globals, memberName(access) ?? name, assignment.right);
      }
    }
  }
  return globals;
});

const PLATFORM_NAMES = /^(can|\$|jQuery|module|exports|window|document|location)$/;

/** What a global name means at a node: what the project's classic scripts make it, else the platform's. */
export function namedGlobalValues(name: string, at: t.Node): Values {
  const { file } = scriptOf(at);
  const project = projectOf(file);
  const all = PLATFORM_NAMES.test(name) ? [] : (sharedGlobals(project).get(name) ?? []);
  const own = all.filter((node) => scriptOf(node).file === file);
  const visible = own.length > 0 ? own : all.filter((node) => !scriptOf(node).file.isPage);
  return visible.length > 0 ? gather(visible, valuesOf) : [externalMember(externalModule(""), name)];
}

export const globalValues = (identifier: t.Identifier): Values => namedGlobalValues(identifier.name, identifier);

/** The expressions in other files that name one export of a file. */
function importersOf(file: ParsedFile, name: string, seen: Set<string>): t.Node[] {
  const key = `${name} ${file.path}`;
  if (seen.has(key)) return [];
  seen.add(key);
  const project = projectOf(file);
  const isMain = name === WHOLE;
  const pick = (whole: t.Node): t.Node[] => {
    const access = accessOf(whole);
    return isMain ? [whole] : access && memberName(access) === name ? [access] : [];
  };
  return project.graph.importersOf(file.path).flatMap((path) =>
    (project.fileAt(path)?.scripts ?? []).flatMap((script) => {
      const records = script.module.imports.filter((record) => project.resolve(script.file, record.specifier) === file);
      const direct = records.flatMap(({ names, form, node }) => {
        if (names.length === 0) return form === "require" ? pick(node) : [];
        return names.flatMap(({ local, imported }) => {
          const references = bindingOf(local)?.references ?? [];
          if (imported === name || (isMain && imported === "default")) return references;
          return imported === WHOLE ? references.flatMap(pick) : [];
        });
      });
      const passedOn = script.module.reexports
        .filter(
          ({ from, imported, exported }) => records.includes(from) && (imported === name || exported === undefined),
        )
        .flatMap(({ exported }) => importersOf(script.file, exported ?? name, seen));
      return [...direct, ...passedOn];
    }),
  );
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
