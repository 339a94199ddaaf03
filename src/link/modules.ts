import type * as t from "@babel/types";
import type { ParsedFile } from "../parsed/file.ts";
import { WHOLE, type ModuleImport } from "../parsed/module.ts";
import { scriptOf, type ParsedScript } from "../parsed/script.ts";
import { accessOf, assignmentTo, memberName } from "../syntax/nodes.ts";
import { append } from "../base/search.ts";
import { canonicalModule } from "../base/can-modules.ts";
import { isGenerated } from "../base/generated.ts";
import { moduleScript, namedReexport, starredReexports } from "./barrels.ts";
import { valuesOf } from "./evaluate.ts";
import { memoize } from "../base/memoize.ts";
import { projectOf, type LinkedProject } from "./project.ts";
import { propertyValues } from "./properties.ts";
import { externalMember, externalModule, gather, moduleValue, UNKNOWN, type Values } from "./value.ts";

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
  // The classes that extend it are models, whichever module gives it.
  if (name === "Model" && isGenerated(file.text)) return [externalModule("can-model")];
  const script = moduleScript(file);
  if (!script) return name === WHOLE || name === "default" ? [moduleValue(file)] : UNKNOWN;
  const { exports } = script.module;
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
  const named = namedReexport(script, name);
  if (named) return moduleValues(script, named.from.specifier, named.imported, within);
  if (name === "default") return [moduleValue(file)];
  const starred = starredReexports(script, name);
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
export const sharedGlobals = memoize((project: LinkedProject) => {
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
