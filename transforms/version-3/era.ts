import {
  attributesOf,
  bindingKind,
  callOf,
  classesIn,
  externalOf,
  externalSpecifier,
  memoize,
  PACKAGE_OF,
  scriptOf,
  WHOLE,
  type CanClass,
  type Project,
  type Script,
  type Template,
} from "../../src/authoring.ts";
import { oldPathIn, oldPathOf } from "./module-table.ts";
import { namespaceUsesIn, type NamespaceUse } from "./namespace-uses.ts";

// `can.ajax` or `can.Component` alone does not say which CanJS it means, so the code around it has to.

const ONLY_IN_2 = /^(extend|Deferred|when|proxy|trigger|trim|mustache|Observe|batch\.trigger|view\.(preload|render))$/;
const LIKELY_IN_2 = /^(Map|List|Model|Control|each|batch|\$)$/;
const ONLY_LATER =
  /^(Define(Map|List)|Observable(Object|Array)|StacheElement|Reflect|QueryLogic|SimpleMap|Observation|RoutePushstate|queues|(realtimeR|r)estModel|superModel|domEvents|domMutate|stacheBindings|value|observe)$/;
const LATER_PACKAGE = /^can-(define|stache-element|observable-|reflect|queues|query-logic|(realtime-)?rest-model)/;

/** Whether CanJS 3 or a later release has this name, and 2.3 did not. */
export const isLaterName = (name: string): boolean =>
  ONLY_LATER.test(name) || Object.hasOwn(PACKAGE_OF, name) || /^(string|fragment|deepAssign|Zone|types)$/.test(name);

const hasOption = (script: Script, ...names: string[]): boolean =>
  classesIn(script).some(({ api, members }) => api === "component" && names.some((name) => members.named.has(name)));

const isSurelyOld = memoize((script: Script): boolean => {
  const uses = namespaceUsesIn(script);
  const isOld = ({ name, node }: NamespaceUse): boolean => ONLY_IN_2.test(name) || (name === "view" && !!callOf(node));
  return (
    script.module.imports.some(({ specifier }) => oldPathIn(script, specifier) !== undefined) ||
    uses.some(isOld) ||
    (uses.some(({ name }) => name === "Component") && hasOption(script, "template", "scope"))
  );
});

const usesLaterApi = memoize(
  (script: Script): boolean =>
    namespaceUsesIn(script).some(({ name }) => ONLY_LATER.test(name)) ||
    script.module.imports.some(({ specifier, names }) => {
      const module = externalSpecifier(script, specifier) ?? "";
      const isNamed = names.some(
        ({ imported }) => imported !== "default" && imported !== WHOLE && !LIKELY_IN_2.test(imported),
      );
      return LATER_PACKAGE.test(module) || (module === "can" && isNamed);
    }),
);

const isLaterProject = memoize(
  ({ scripts }: Project): boolean => scripts.some(usesLaterApi) && !scripts.some(isSurelyOld),
);

/** Whether a script uses CanJS 2.3 itself. */
export const isOnVersion2 = memoize((script: Script): boolean => {
  if (isSurelyOld(script)) return true;
  const uses = namespaceUsesIn(script);
  if (uses.length === 0 || usesLaterApi(script) || hasOption(script, "view", "ViewModel")) return false;
  return uses.some(({ name }) => LIKELY_IN_2.test(name)) || !isLaterProject(script.project);
});

export const hasVersion2 = memoize(({ scripts }: Project): boolean => scripts.some(isOnVersion2));

/** Whether a class descends from one of CanJS 2.3's. */
export function isVersion2Class(type: CanClass): boolean {
  const root = type.lineage.at(-1) ?? type;
  if (root.owner) return isVersion2Class(root.owner);
  const module = externalOf(root.superNode)?.module;
  return oldPathOf(module) !== undefined || (module === "can" && isOnVersion2(scriptOf(root.node)));
}

export const hasColonBindings = memoize((template: Template): boolean =>
  template.elements.flatMap(attributesOf).some(({ name }) => name.includes(":") && bindingKind(name)),
);

/** Whether a template is in a project with CanJS 2.3 code, and shows nothing that came later. */
export const isVersion2Template = (template: Template): boolean =>
  hasVersion2(template.file.project) && !hasColonBindings(template);
