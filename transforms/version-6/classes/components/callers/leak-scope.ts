import {
  append,
  componentsFor,
  componentsRendering,
  keyName,
  memoize,
  templatesOf,
  valuesOf,
  viewModelOf,
  viewNodeOf,
  viewsOf,
  type CanClass,
  type FindingKind,
  type Project,
  type stache,
  type t,
  type Template,
  type Value,
} from "../../../../../src/authoring.ts";
import { contextDepth, readsIn, stepsUp } from "../../code/template-reads.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { dataOf } from "../../data/flow.ts";
import { elementKeysOf } from "../dom/keys.ts";
import { leaksScope, viewModelMember } from "../options/parts.ts";
import { passesReads } from "../view/leaked-content.ts";
import { contextGivers } from "../view/passed-contexts.ts";
import { slotsOf } from "../view/slots.ts";
import { callersOf } from "./caller.ts";

const LEAK_SCOPE: FindingKind = {
  id: "leak-scope",
  message: "{class} is kept: its templates count on leakScope, which StacheElement lacks. Pass the values as props.",
};

const readsAbove = (view: Template): boolean =>
  /\bscope\.(top|root)\b/.test(view.text) ||
  readsIn(view).some(
    ({ lookup, node }) =>
      stepsUp(lookup) > contextDepth(view, node, { countsPartials: false }) + contextGivers(view, node).length,
  );

/** The data that each template is rendered with; undefined stands for none. */
const renderings = memoize((project: Project) => {
  const data = new Map<Template, (t.Node | undefined)[]>();
  for (const call of project.scripts.flatMap((script) => script.nodes("CallExpression"))) {
    for (const template of templatesOf(call.callee)) append(data, template, call.arguments[0]);
  }
  return data;
});

function mayHold(plan: Plan, value: Value, key: string): boolean {
  if (value.kind === "node" && value.node.type === "ObjectExpression")
    return value.node.properties.some((one) => (keyName(one) ?? key) === key);
  if (value.kind !== "instance") return true;
  const { open, dataKeys } = dataOf(plan, value.type);
  // An element that an earlier run wrote names its view-model's class because other code fills that too.
  const wasOpen = value.type.api === "class" && value.type.staticMember("ViewModel") !== undefined;
  return open || wasOpen || dataKeys.has(key) || value.type.member(key) !== undefined;
}

const holdsKey = (plan: Plan, component: CanClass, key: string): boolean =>
  viewModelMember(component, key) !== undefined || elementKeysOf(plan, component).undeclared.has(key);

const searchesIn = ({ text }: Template): string[] =>
  [...text.matchAll(/scope\.find\w*\(\s*["']([^"'.]*)/g)].map(([, key = ""]) => key);

const readsKey = (template: Template, key: string): boolean =>
  searchesIn(template).includes(key) || readsIn(template).some(({ lookup }) => lookup.key.split(".")[0] === key);

/** Whether the code shows a key in the scope that leaks into a component: a view-model has it, or a page reads it. */
function isShownAround(plan: Plan, component: CanClass, key: string, seen = new Set<CanClass>()): boolean {
  if (!leaksScope(component) || seen.has(component)) return false;
  seen.add(component);
  return callersOf(plan, component).some(({ template }) => {
    const owners = componentsRendering(template);
    if (owners.length === 0) return readsKey(template, key);
    return owners.some((owner) => holdsKey(plan, owner, key) || isShownAround(plan, owner, key, seen));
  });
}

/** The keys whose search leaves the components in a view, at any depth, because they have `leakScope` too. */
function searchesFromInside(plan: Plan, view: Template, seen = new Set<CanClass>()): string[] {
  const inside = view.elements.flatMap(({ name }) => componentsFor(name, view.file)).filter(leaksScope);
  return inside.flatMap((component) => {
    if (seen.has(component)) return [];
    seen.add(component);
    const keys = viewsOf(component).flatMap((one) => [...searchesIn(one), ...searchesFromInside(plan, one, seen)]);
    return keys.filter((key) => !holdsKey(plan, component, key));
  });
}

/** Whether a search that leaves a component can find a key in the scope around one use of its tag. */
function mayOffer(plan: Plan, template: Template, element: stache.Element, key: string): boolean {
  const owners = componentsRendering(template);
  const data = renderings(plan.project).get(template) ?? [];
  const isNested = contextDepth(template, element) > 0 || /\{\{\s*(#\s*for\b|let\b)/.test(template.text);
  if (isNested || owners.length + data.length === 0) return true;
  if (owners.some((owner) => isShownAround(plan, owner, key))) return true;
  const viewModels = owners.map((owner) => viewModelOf(owner)?.as("instance"));
  return [...viewModels, ...data.flatMap((node) => (node ? valuesOf(node) : []))].some(
    (value) => !value || mayHold(plan, value, key),
  );
}

/** `leakScope: true` holds a component back only if one of its templates reads across the boundary. */
function dependsOnLeak(plan: Plan, component: CanClass): boolean {
  if (!leaksScope(component)) return false;
  const views = viewsOf(component);
  const callers = callersOf(plan, component);
  if ((viewNodeOf(component) && views.length === 0) || views.some(readsAbove)) return true;
  const hasSlots = slotsOf(component).some(({ leaksViewModel }) => !leaksViewModel);
  const isMissing = (key: string): boolean => !holdsKey(plan, component, key);
  const searched = views.flatMap(searchesIn).filter(isMissing);
  const passing = new Set(views.flatMap((view) => searchesFromInside(plan, view)).filter(isMissing));
  if ([...passing].some((key) => isShownAround(plan, component, key))) return true;
  if (callers.length === 0) return hasSlots || searched.length > 0;
  return callers.some(
    ({ template, element }) =>
      (hasSlots && passesReads(template, element)) || searched.some((key) => mayOffer(plan, template, element, key)),
  );
}

export const leakScope: Rule = {
  only: "components",
  findings: [LEAK_SCOPE],
  conclude(plan, component) {
    if (dependsOnLeak(plan, component)) plan.keep(component, LEAK_SCOPE);
  },
};
