import {
  bindingOf,
  code,
  enclosingFunction,
  isMember,
  parentOf,
  type ModuleImport,
  type Script,
  type Transform,
} from "../../src/authoring.ts";
import { callsOf, importsOf, isBare, referencesTo } from "../common/references.ts";
import { acrossApp } from "../common/related.ts";
import { assignmentsToRoute, onRoute, registrationsIn } from "../common/routes.ts";
import { addSetup, blockOf } from "../common/setup.ts";

const MODULE = "can-route-pushstate";

/** In CanJS 4 the module turned pushstate on, and exported `route`. In 5 it exports a constructor. */
const oldImports = (script: Script): ModuleImport[] =>
  importsOf(script, MODULE).filter(
    ({ form, names, literal }) =>
      /^(import|require|amd)$/.test(form) &&
      !script.isIgnored(literal) &&
      !names.some(({ local }) => bindingOf(local)?.references.some((use) => parentOf(use)?.type === "NewExpression")),
  );

const importers = acrossApp((script) => (oldImports(script).length > 0 ? [script] : []));
const urlDataAssignments = assignmentsToRoute("urlData");

/** Imports run before their importer's statements, so routes that are set up in one cannot wait for those. */
const routesEarly = (script: Script): boolean =>
  [...registrationsIn(script), ...callsOf(script, "route.start")].some(
    (call) => !enclosingFunction(call) || script.module.format === "amd",
  ) && importers(script).some(({ file }) => script.project.loads(file, script.file));

const setters = acrossApp((script) => (oldImports(script).length > 0 || routesEarly(script) ? [script] : []));

/** The script's own import of the module now stands for `route`, so the constructor needs one beside it. */
function importConstructor(script: Script, { form, node }: ModuleImport): string {
  const name = script.freshName("RoutePushstate");
  const source = script.quote(MODULE);
  const line = form === "import" ? `import ${name} from ${source}` : `var ${name} = require(${source})`;
  script.statements.addAfter(node, line + script.style.semi);
  return name;
}

function turnOn(script: Script): void {
  const records = oldImports(script);
  const record = records[0] ?? script.imports.ofCan[0];
  const at = blockOf(script, record);
  const [asRoute] = records.flatMap(({ names }) => names).filter(({ local }) => bindingOf(local)?.references.length);
  for (const one of records) {
    if (isBare(one)) script.imports.remove(one);
    else if (asRoute) script.imports.move(one, "can-route");
  }
  const route =
    asRoute && /^(default|\*)$/.test(asRoute.imported) ? asRoute.local.name : script.imports.use("route", at);
  const type = asRoute
    ? importConstructor(script, records[0] as ModuleImport)
    : (script.imports.module(MODULE, "RoutePushstate", at) ?? "");
  const assignment = `${route}.urlData = new ${type}()${script.style.semi}`;
  // A second assignment would stop the routing that has started.
  const isShared = setters(script).length > 1;
  addSetup(
    script,
    record,
    isShared ? code`if (!(${route}.urlData instanceof ${type})) {\n\t${assignment}\n}` : assignment,
  );
}

const ofRoute = (script: Script, path: string) => referencesTo(script, ...onRoute(script, path)).filter(isMember);

export const pushstate: Transform = {
  name: "can-route/pushstate",
  version: 5,
  summary: "Sets route.urlData where importing can-route-pushstate used to be enough",
  script(script) {
    if (setters(script).includes(script) && urlDataAssignments(script).length === 0) turnOn(script);
    for (const binding of ofRoute(script, "bindings.pushstate")) {
      if (isMember(binding.object)) script.replace(binding, code`${binding.object.object}.urlData`);
    }
    for (const name of ["replaceStateOff", "replaceStateOn", "replaceStateOnce"]) {
      for (const method of ofRoute(script, name)) script.after(method.object, ".urlData");
    }
  },
};
