import {
  append,
  attributesOf,
  componentsFor,
  componentsRendering,
  destinationsOf,
  holdsList,
  isCall,
  markupIn,
  memberName,
  memoize,
  parentOf,
  propertyValues,
  UNKNOWN,
  valuesOf,
  viewModelOf,
  type CanClass,
  type PageTag,
  type ProjectFile,
  type stache,
  type t,
  type Template,
  type Values,
} from "../../../../src/authoring.ts";
import { inspectChildren, isBlank } from "./children.ts";
import { LIFECYCLE_NAMES, VITAL_DOM_NAMES } from "./dom.ts";
import { elementOf, viewModelMember } from "./element.ts";
import { open, propClass } from "./openness.ts";
import { isLegacy, type Plan } from "./plan.ts";
import { canEmit } from "./view.ts";

/** One use of a component's tag in a template. `isCertain` is false for a string that may never reach stache. */
export interface Caller {
  plan: Plan;
  component: CanClass;
  template: Template;
  element: stache.Element;
  isCertain: boolean;
}

/** What templates are seen to bind into each prop of a view-model. */
export const boundValues = memoize<Plan, Map<CanClass, { name: string; values: Values }[]>>(() => new Map());

/** What a binding's value is, when it simply names a prop of the view's own view-model. */
function valuesBound(template: Template, attribute: stache.Attribute): Values {
  const name = /^(?:this\.)?(\w+)$/.exec(attribute.value ? template.source(attribute.value) : "")?.[1];
  const owner = componentsRendering(template).map(viewModelOf)[0];
  if (!name || !owner?.member(name)) return UNKNOWN;
  return propertyValues(owner.as("instance"), name, owner.node).filter(
    (value) => value.kind !== "deep" || holdsList(owner, name),
  );
}

function noteBoundKey(plan: Plan, component: CanClass, name: string): void {
  const viewModel = viewModelOf(component);
  if (!viewModel || viewModel.member(name)) return;
  if (VITAL_DOM_NAMES.has(name) || LIFECYCLE_NAMES.has(name)) plan.keep(component, "dom-name", name);
  elementOf(plan, component).undeclared.add(name);
  plan.of(viewModel).dataKeys.add(name);
}

function inspectBindings({ plan, component, template, element }: Caller): void {
  const viewModel = viewModelOf(component);
  const target = elementOf(plan, component);
  for (const attribute of attributesOf(element)) {
    const [, isOnElement, event] = /^on:(?:(el):|vm:)?([^:]+)$/.exec(attribute.name) ?? [];
    const [, side, key = "", direction] = /^(?:(el|vm):)?([^:]+):(from|to|bind|raw)\b/.exec(attribute.name) ?? [];
    const [name = ""] = key.split(".");
    if (event === "beforeremove") target.dispatchesBeforeRemove = true;
    else if (event && !isOnElement && canEmit(component, event)) plan.keep(component, "dom-event", event);
    else if (name === "this" || key === ".") {
      if (direction !== "to") plan.keep(component, "component-option", `this:${direction} on its tag`);
      plan.of(viewModel ?? component).handsItselfOut = true;
    } else if (side === "el") {
      if (viewModelMember(component, name)) plan.keep(component, "dom-name", name);
      plan.of(component).open = true;
    } else if (direction && viewModel) {
      noteBoundKey(plan, component, name);
      if (direction === "to") continue;
      open(plan, propClass(viewModel, name));
      if (direction !== "raw") append(boundValues(plan), viewModel, { name, values: valuesBound(template, attribute) });
    }
  }
}

/** Whether a string is given to the browser's HTML parser. */
function isPageMarkup(literal: t.Node): boolean {
  return destinationsOf(literal).some((use) => {
    const parent = parentOf(use);
    if (parent?.type === "AssignmentExpression") return /^(inner|outer)HTML$/.test(memberName(parent.left) ?? "");
    if (!isCall(parent)) return false;
    return (
      /^(insertAdjacentHTML|write|html|append|prepend)$/.test(memberName(parent.callee) ?? "") ||
      valuesOf(parent.callee).some(
        (value) => value.kind === "external" && /jquery|^ \$/i.test(`${value.module} ${value.dottedPath}`),
      )
    );
  });
}

function inspectPageTag(plan: Plan, file: ProjectFile, { name, attributes, hasChildren }: PageTag): void {
  const bindings = attributes.filter((attribute) => /^on:|:(raw|from|to|bind)$/.test(attribute));
  const keys = bindings
    .map((attribute) => /^(?!this:)(\w+):(?:raw|from)$/.exec(attribute)?.[1])
    .filter((key) => key !== undefined);
  for (const component of componentsOf(name, file)) {
    if (hasChildren || keys.length < bindings.length) plan.keep(component, "page-markup", name);
    elementOf(plan, component).readsPageAttributes ||= keys.length > 0;
    for (const key of keys) noteBoundKey(plan, component, key);
  }
}

const componentsOf = (tag: string, file: ProjectFile): CanClass[] =>
  componentsFor(tag, file).filter(
    (component) => isLegacy(component) && (!file.isDocument || component.script.file === file),
  );

function inspectTemplate(plan: Plan, template: Template, isCertain: boolean): void {
  for (const element of template.elements) {
    for (const component of componentsOf(element.name, template.file)) {
      const caller = { plan, component, template, element, isCertain };
      elementOf(plan, component).callers.push({ template, element });
      inspectBindings(caller);
      inspectChildren(caller);
    }
  }
}

/** Looks at every use of a component's tag in a file: in templates, in the page's HTML, and in other strings. */
export function inspectCallers(plan: Plan, file: ProjectFile): void {
  for (const tag of file.regions.pageTags) inspectPageTag(plan, file, tag);
  for (const template of file.templates) inspectTemplate(plan, template, true);
  for (const markup of file.scripts.flatMap(markupIn)) {
    if (isPageMarkup(markup.literal as t.Node)) for (const tag of pageTagsIn(markup)) inspectPageTag(plan, file, tag);
    else inspectTemplate(plan, markup, false);
  }
}

const pageTagsIn = (markup: Template): PageTag[] =>
  markup.elements.map((element) => ({
    name: element.name,
    start: element.start,
    attributes: attributesOf(element).map(({ name }) => name.toLowerCase()),
    hasChildren: element.children.some((node) => !isBlank(markup, node)),
  }));
