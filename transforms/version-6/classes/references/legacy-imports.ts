import {
  accessOf,
  bindingOf,
  braces,
  callOf,
  canName,
  canonicalModule,
  classAt,
  memoize,
  parentOf,
  triviaOf,
  type Binding,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { legacyClassesIn, SUCCESSORS } from "../core/kinds.ts";
import { classesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";

/** The modules that a legacy map needs loaded for its arrays and definitions, and the API that each serves. */
const SUPPORT_MODULES = new Map([
  ["can-define/list/list", "define"],
  ["can-define/map/map", "define"],
  ["can-list", "can-map"],
  ["can-map", "can-map"],
  ["can-map-define", "can-map"],
]);

/** Whether each use of a name is as the parent of a class that is converted. */
export const isUsedUp = (plan: Plan, { references, writes }: Binding): boolean =>
  writes.length === 0 &&
  references.length > 0 &&
  references.every((use) => {
    const type = classAt(callOf(accessOf(use) ?? use) ?? (parentOf(use) as t.Node));
    return type?.superNode === use && plan.converts(type);
  });

/** Removes `const { DefineMap } = can` and its like, once nothing uses the name. */
function removeAliases(plan: Plan, script: Script, imported: ReadonlySet<t.Node>): void {
  const isSpent = (node: t.Node): boolean => {
    const binding = bindingOf(node);
    return (
      binding !== undefined &&
      !imported.has(node) &&
      Object.hasOwn(SUCCESSORS, canName(node) ?? "") &&
      isUsedUp(plan, binding)
    );
  };
  for (const declarator of script.nodes("VariableDeclarator")) {
    const { id } = declarator;
    const all = id.type === "ObjectPattern" ? id.properties : [];
    const left = all.filter((one) => one.type !== "ObjectProperty" || !isSpent(one.value));
    if (isSpent(id) || (all.length > 0 && left.length === 0))
      script.statements.replaceDeclarator(declarator, undefined);
    else if (left.length < all.length) {
      const trivia = triviaOf(id, all);
      script.replace(
        id,
        braces(
          script,
          left.map((piece) => ({ piece, trivia: trivia.get(piece) })),
          id,
        ),
      );
    }
  }
}

const apisByGroup = memoize<Plan, Map<readonly CanClass[], Set<string | undefined>>>(() => new Map());

/** The legacy APIs that some class around a script stays on. */
function apisLeft(plan: Plan, script: Script): ReadonlySet<string | undefined> {
  const around = classesAround(plan, script.file);
  const apis =
    apisByGroup(plan).get(around) ?? new Set(around.filter((type) => !plan.converts(type)).map(({ api }) => api));
  apisByGroup(plan).set(around, apis);
  return apis;
}

/** Removes the imports of legacy classes that nothing needs any more. */
function removeLegacyImports(plan: Plan, script: Script): void {
  const { imports } = script;
  const staysOn = (api: string | undefined): boolean => apisLeft(plan, script).has(api);
  for (const record of imports.ofCan) {
    const module = canonicalModule(record.specifier);
    const api = SUPPORT_MODULES.get(module);
    // A legacy map wraps its arrays only if the list module is loaded. can-component loads it too.
    const isStillLoaded = /list$|define$/.test(module) && staysOn(api) && !(api === "define" && staysOn("component"));
    if (isStillLoaded) continue;
    if (api && record.names.length === 0 && /^(import|require|amd)$/.test(record.form) && !staysOn(api))
      imports.remove(record);
    for (const { local } of record.names) {
      const binding = bindingOf(local);
      if (binding && (Object.hasOwn(SUCCESSORS, canName(local) ?? "") || canName(local) === "canMapDefine"))
        imports.removeIfUnused(binding);
    }
  }
  removeAliases(plan, script, new Set(imports.ofCan.flatMap(({ names }) => names.map(({ local }) => local))));
}

export const legacyImports: Rule = {
  finish(plan, script) {
    if (script.imports.ofCan.length === 0 && !script.globals.has("can")) return;
    const converts = (type: CanClass): boolean => plan.converts(type);
    const cause = legacyClassesIn(script).find(converts) ?? classesAround(plan, script.file).find(converts);
    plan.editAs(cause, () => removeLegacyImports(plan, script));
  },
};
