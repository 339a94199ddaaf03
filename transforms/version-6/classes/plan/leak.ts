import {
  append,
  componentsRendering,
  keyName,
  memoize,
  templatesOf,
  valuesOf,
  viewModelOf,
  viewNodeOf,
  viewsOf,
  type CanClass,
  type Project,
  type stache,
  type t,
  type Template,
  type Value,
} from "../../../../src/authoring.ts";
import { elementOf, viewModelMember } from "./element.ts";
import type { Plan } from "./plan.ts";
import { contextDepth, slotsOf } from "./slots.ts";
import { readsIn, stepsUp } from "./view.ts";

/** Whether a legacy component shares a scope with the template around it. */
export function leaksScope(component: CanClass): boolean {
  const option = component.member("leakScope")?.value;
  return option !== undefined && !(option.type === "BooleanLiteral" && !option.value);
}

const readsAbove = (view: Template): boolean =>
  /\bscope\.(top|root)\b/.test(view.text) ||
  readsIn(view).some(({ lookup, node }) => stepsUp(lookup) > contextDepth(view, node, { countsPartials: false }));

/** Whether what is passed into an element reads any value. The names of sections, such as `if`, do not count. */
const passesReads = (template: Template, element: stache.Element): boolean =>
  readsIn(template).some(({ lookup, node, isCalled }) => {
    const isSectionName = isCalled && node.kind === "section" && /^(if|unless|eq|is|each|with)$/.test(lookup.key);
    return lookup.start >= element.open.end && lookup.end <= element.end && !isSectionName;
  });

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
  const { open, dataKeys } = plan.of(value.type);
  return open || dataKeys.has(key) || value.type.member(key) !== undefined;
}

/** Whether a search that leaves a component can find a key in the scope around one use of its tag. */
function mayOffer(plan: Plan, template: Template, element: stache.Element, key: string): boolean {
  const owners = componentsRendering(template);
  const data = renderings(plan.project).get(template) ?? [];
  const isNested = contextDepth(template, element) > 0 || /\{\{\s*(#\s*for\b|let\b)/.test(template.text);
  if (isNested || owners.some(leaksScope) || owners.length + data.length === 0) return true;
  const viewModels = owners.map((owner) => viewModelOf(owner)?.as("instance"));
  return [...viewModels, ...data.flatMap((node) => (node ? valuesOf(node) : []))].some(
    (value) => !value || mayHold(plan, value, key),
  );
}

/** `leakScope: true` holds a component back only if one of its templates reads across the boundary. */
export function dependsOnLeak(plan: Plan, component: CanClass): boolean {
  if (!leaksScope(component)) return false;
  const views = viewsOf(component);
  const { callers, undeclared } = elementOf(plan, component);
  if ((viewNodeOf(component) && views.length === 0) || views.some(readsAbove)) return true;
  const hasSlots = slotsOf(component).length > 0;
  const searched = views
    .flatMap(({ text }) => [...text.matchAll(/scope\.find\(\s*["']([^"'.]*)/g)].map(([, key = ""]) => key))
    .filter((key) => !viewModelMember(component, key) && !undeclared.has(key));
  if (callers.length === 0) return hasSlots || searched.length > 0;
  return callers.some(
    ({ template, element }) =>
      (hasSlots && passesReads(template, element)) || searched.some((key) => mayOffer(plan, template, element, key)),
  );
}
