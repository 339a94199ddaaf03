// What can-connect and its plugins did to a legacy class, and cannot do to a new one unaided.
import {
  accessOf,
  classesOfProject,
  connectionOf,
  connectionsIn,
  externalOf,
  literalOf,
  memberName,
  memoize,
  scriptOf,
  type Connection,
  type Project,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { bindItems } from "../../../compat/parts/data-helpers.ts";
import { sharedMaps } from "../../../compat/parts/legacy-neighbours.ts";
import { promisedItems } from "../../../compat/parts/list-methods.ts";
import { ownClassEvents } from "../../../compat/parts/repairs.ts";
import { classFacts } from "../core/class-facts.ts";
import { needRepair } from "../core/needed-repairs.ts";
import { anyScriptAround, observablesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { emptySetup, hasStore, mayGetQuery } from "../lists/queries.ts";
import { referencesOf } from "../references/class-uses.ts";

/** Whether the class's constructor must call the `setup` that a connection puts on it, and what for. */
export const setupOf = classFacts(() => ({ hydrates: false, loadsQuery: false }));

const HYDRATES = /constructor-hydrate|\bconstructorHydrate\b/;
const mentionsHydration = anyScriptAround(({ text }) => HYDRATES.test(text));

/** Whether a connection may have the behaviour that makes `new` give the instance which is in the store. */
function hydrates(plan: Plan, { call, factory }: Connection): boolean {
  if (factory !== "connect" || !mentionsHydration(plan, scriptOf(call).file)) return false;
  const behaviours = literalOf(call.arguments[0]);
  const mayHydrate = (node: t.Node | null): boolean => {
    const external = externalOf(node);
    return !external || HYDRATES.test(`${external.module} ${external.dottedPath}`);
  };
  return behaviours?.type !== "ArrayExpression" || behaviours.elements.some(mayHydrate);
}

function inspectConnection(plan: Plan, connection: Connection): void {
  const { call, objectType, arrayType } = connection;
  if (objectType && hydrates(plan, connection)) setupOf(plan, objectType).hydrates = true;
  if (arrayType?.api !== "can-map" || !referencesOf(plan, arrayType).some((one) => mayGetQuery(one, connection)))
    return;
  setupOf(plan, arrayType).loadsQuery = true;
  needRepair(plan, promisedItems, call, [arrayType]);
}

const SINGLETONS = /^can-define-connected-singleton|^can-connect\/can\/session/;

const hasPlainInstances = memoize((project: Project) => classesOfProject(project).some(({ form }) => form === "bare"));

function inspectScript(plan: Plan, script: Script): void {
  for (const connection of connectionsIn(script)) inspectConnection(plan, connection);
  // The plugin refuses any class but a DefineMap.
  for (const { node } of script.imports.ofCan.filter(({ specifier }) => SINGLETONS.test(specifier)))
    needRepair(plan, sharedMaps, node, observablesAround(plan, script.file));
}

export const connectedClasses: Rule = {
  only: "observables",
  script: inspectScript,
  conclude(plan, type) {
    const isListenedTo = (node: t.Node): boolean =>
      /^(on|one|bind|addEventListener)$/.test(memberName(accessOf(node)) ?? "");
    const hasEvents = connectionOf(type) !== undefined || referencesOf(plan, type).some(isListenedTo);
    if (hasEvents && (type.parent ?? hasPlainInstances(plan.project)))
      needRepair(plan, ownClassEvents, type.node, [type], { isShown: false });
  },
  write(draft) {
    const { plan, type, name } = draft;
    const { hydrates, loadsQuery } = setupOf(plan, type);
    if (hydrates || loadsQuery) draft.addAfter(emptySetup(name));
    if (hasStore(connectionOf(type)) && type.family === "list" && type.api === "can-map")
      draft.addAfter(`${useHelper(bindItems, draft.at)}(${name})`);
  },
};
