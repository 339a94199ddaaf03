import {
  callOf,
  canName,
  classesIn,
  memoize,
  propertyNamed,
  templatesOf,
  viewModelOf,
  type CanClass,
  type Script,
  type Template,
  type Transform,
} from "../../src/authoring.ts";
import { hasBindings } from "../common/bindings.ts";
import { acrossApp } from "../common/related.ts";
import { aliasesOf } from "./aliases.ts";
import { isOnVersion2, isVersion2Class } from "./era.ts";
import { hasImported, staysOnGlobal } from "./locals.ts";
import { moduleAfterRun, oldPathIn } from "./module-table.ts";
import { namespaceUsesIn } from "./namespace-uses.ts";

const loads = (script: Script, ...modules: string[]): boolean =>
  modules.some((module) => hasImported(script, module)) ||
  script.module.imports.some(({ specifier }) => modules.includes(moduleAfterRun(script, specifier) ?? ""));

const importedPaths = acrossApp((script) =>
  script.imports.ofCan.map(({ specifier }) => oldPathIn(script, specifier) ?? specifier),
);

/** Whether an app had lists only because another module loaded them. */
const hadListsImplied = memoize((paths: string[]): boolean => {
  const isExplicit = paths.some((path) => /^(list|map\/define|can-list|can-map-define)$/.test(path));
  return !isExplicit && paths.some((path) => /^(can|component|model|observe|route)$/.test(path));
});

const usesDefine = (type: CanClass | undefined): boolean =>
  type?.api === "can-map" &&
  isVersion2Class(type) &&
  type.members.sources.some(({ literal }) => propertyNamed(literal, "define"));

/** For each call that compiles a template, those that it may be: none, if we cannot see it. */
const compiledTemplates = (script: Script): (readonly Template[])[] =>
  script.nodes("CallExpression").flatMap(({ callee }) => {
    const call = /^(view|(view\.)?(mu)?stache)$/.test(canName(callee) ?? "") ? callOf(callee) : undefined;
    return call ? [templatesOf(call)] : [];
  });

const rendersBindings = (script: Script): boolean =>
  compiledTemplates(script).some((templates) => templates.length === 0 || templates.some(hasBindings));

/** Only StealJS's plugin for `.stache` files still loads the tag. */
function rendersImports(script: Script): boolean {
  const ofPage = loads(script, "can-view-autorender") ? script.file.ownTemplates : [];
  return [...compiledTemplates(script).flat(), ...ofPage].some(({ elements }) =>
    elements.some(({ name }) => name === "can-import"),
  );
}

export const impliedModules: Transform = {
  name: "package/implied",
  version: 3,
  summary:
    "Imports the lists, the define plugin, the bindings, <can-import> and the jQuery that CanJS 2.3 loaded unasked",
  aliases: ["can-map", "can-stache", "can-component"].flatMap(aliasesOf),
  script(script) {
    if (staysOnGlobal(script)) return;
    const { imports } = script;
    const types = classesIn(script).map((type) => (type.api === "component" ? viewModelOf(type) : type));
    const defines = loads(script, "can-map") && types.some((type) => type?.script === script && usesDefine(type));
    if (defines && !loads(script, "can-map-define")) imports.load("can-map-define");
    if (!isOnVersion2(script)) return;

    const takesFromNamespace = hasImported(script, "can-map") && namespaceUsesIn(script).length > 0;
    const needsLists = takesFromNamespace || (loads(script, "can-map") && hadListsImplied(importedPaths(script)));
    if (needsLists && !defines && !loads(script, "can-list", "can-map-define")) imports.load("can-list");
    const isBound = loads(script, "can-component", "can-stache-element", "can-stache-bindings");
    const rendersPage = loads(script, "can-view-autorender") && script.file.ownTemplates.some(hasBindings);
    if (!isBound && (rendersPage || (loads(script, "can-stache") && rendersBindings(script))))
      imports.load("can-stache-bindings");
    if (rendersImports(script) && !loads(script, "can-view-import")) imports.load("can-view-import");
    if (script.globals.has("$") || script.globals.has("jQuery")) imports.load("jquery");
    // `steal("jquery")` asks for jquery/jquery, which only CanJS 2.3's own settings led to the package.
    for (const record of script.module.imports)
      if (record.specifier === "jquery" && /^steal\b/.test(script.source(record.node))) imports.move(record, "jquery");
    // The plugin that loads .stache files was part of `can`.
    if (script.module.imports.some(({ specifier }) => specifier.endsWith(".stache!")))
      script.file.changes.packages.add("steal-stache");
  },
};
