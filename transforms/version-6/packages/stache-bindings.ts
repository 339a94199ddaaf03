import {
  attributeValue,
  canName,
  canonicalModule,
  isBundle,
  memoize,
  templatesOf,
  type FindingKind,
  type ModuleImport,
  type Project,
  type Script,
  type Transform,
} from "../../../src/authoring.ts";
import { hasBindings } from "../../common/bindings.ts";
import { callsOf, importsOf, isBare, referencesTo } from "../../common/references.ts";
import { addSetup, blockOf } from "../../common/setup.ts";

export const bindingsNotRegistered: FindingKind = {
  id: "bindings-not-registered",
  message:
    "Loading can-stache-bindings no longer turns bindings on. Call stache.addBindings(stacheBindings) before this template is compiled.",
};

const REGISTERING_MODULES = ["can-component", "can-stache-element", "can-stache-converters"];
const REGISTERING_NAMES = ["Component", "StacheElement", "stacheConverters"];

const namedImports = (script: Script, names: readonly string[]): ModuleImport[] =>
  script.imports.ofCan.filter((record) => record.names.some(({ local }) => names.includes(canName(local) ?? "")));

/** Whether bindings are on in CanJS 6 by the time that this script runs. */
const registers = (script: Script): boolean =>
  importsOf(script, ...REGISTERING_MODULES).length + namedImports(script, REGISTERING_NAMES).length > 0 ||
  referencesTo(script, "stache.addBindings", "viewCallbacks.attrs", ...REGISTERING_NAMES).length > 0 ||
  script.module.imports.some(
    ({ specifier, form }) => form !== "dynamic" && (isBundle(specifier) || /\.stache(!|$)/.test(specifier)),
  );

/** The imports that turned bindings on in CanJS 5, and no longer do. */
const loadingImports = (script: Script): ModuleImport[] =>
  [
    ...importsOf(script, "can-stache-bindings", "can-connect-tag", "can-connect/can/tag/tag"),
    ...namedImports(script, ["stacheBindings", "connectTag"]),
  ].filter(({ form }) => form !== "dynamic" && form !== "reexport");

const loaders = memoize((project: Project) => {
  const scripts = project.scripts.filter((script) => loadingImports(script).length > 0);
  return {
    paths: new Set(scripts.filter((script) => !registers(script)).map(({ file }) => file.path)),
    served: project.graph.withDependents(scripts.map(({ file }) => file.path)),
  };
});

/** Imports run before their importer's statements, so a template that is compiled in one cannot wait for those. */
function reliesOnImporter(script: Script): boolean {
  const { project, file } = script;
  const { paths, served } = loaders(project);
  if (paths.size === 0 || served.has(file.path)) return false;
  const compiles = callsOf(script, "stache", "stache.from").some((call) => templatesOf(call).some(hasBindings));
  return compiles && [...project.graph.dependentsOf(file.path)].some((path) => paths.has(path));
}

function register(script: Script, record: ModuleImport): void {
  const at = blockOf(script, record);
  const [own] = importsOf(script, "can-stache-bindings").filter(isBare);
  if (own) script.imports.remove(own);
  const stache = script.imports.use("stache", at);
  const bindings =
    (own && script.imports.module("can-stache-bindings", "stacheBindings", at)) ??
    script.imports.use("stacheBindings", at);
  addSetup(script, record, `${stache}.addBindings(${bindings})${script.style.semi}`);
}

export const stacheBindings: Transform = {
  name: "can-stache-bindings/add-bindings",
  version: 6,
  summary: "Registers the bindings that importing can-stache-bindings used to register",
  script(script) {
    const record = loadingImports(script)[0] ?? (reliesOnImporter(script) ? script.imports.ofCan[0] : undefined);
    if (record && !registers(script) && !script.isIgnored(record.literal)) register(script, record);
  },
  template(template) {
    // StealJS registers the bindings of a file that it compiles.
    if (/\.(stache|component)$/i.test(template.file.path) || template.file.scripts.some(registers)) return;
    const imported = template.elements
      .filter(({ name }) => name === "can-import")
      .map((element) => ({ element, module: canonicalModule(attributeValue(template.text, element, "from") ?? "") }));
    if (imported.some(({ module }) => REGISTERING_MODULES.includes(module))) return;
    for (const { element, module } of imported)
      if (module === "can-stache-bindings") template.report(element, bindingsNotRegistered);
  },
};
