import {
  append,
  UNKNOWN,
  attributesOf,
  attributeValue,
  componentsFor,
  contains,
  componentsRendering,
  holdsList,
  isCall,
  markupIn,
  memberName,
  memoize,
  parentOf,
  propertyValues,
  valuesOf,
  viewModelOf,
  viewNodeOf,
  viewsOf,
  destinationsOf,
  type CanClass,
  type ProjectFile,
  type stache,
  type t,
  type Template,
  type Values,
} from "../../../../src/authoring.ts";
import { wrapContent, wrapInContext } from "../write/templates.ts";
import { isDomName, LIFECYCLE_NAMES, VITAL_DOM_NAMES } from "./dom.ts";
import { elementOf, viewModelMember } from "./element.ts";
import { open, propClass } from "./openness.ts";
import { isDocument, isLegacy, type Plan } from "./plan.ts";
import { slotsOf, VIEWLESS, type Slot } from "./slots.ts";
import { canEmit, readsIn } from "./view.ts";

/** One use of a component's tag in a template. `isCertain` is false for a string that may never reach stache. */
interface Caller {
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
      if (!viewModel.member(name)) {
        if (VITAL_DOM_NAMES.has(name) || LIFECYCLE_NAMES.has(name)) plan.keep(component, "dom-name", name);
        target.undeclared.add(name);
        plan.of(viewModel).dataKeys.add(name);
      }
      if (direction === "to") continue;
      open(plan, propClass(viewModel, name));
      if (direction !== "raw") append(boundValues(plan), viewModel, { name, values: valuesBound(template, attribute) });
    }
  }
}

const isPassedTemplate = (node: stache.StacheNode): node is stache.Element =>
  node.kind === "element" && node.name === "can-template";

const isBlank = (template: Template, node: stache.StacheNode): boolean =>
  (node.kind === "text" && template.source(node).trim() === "") ||
  (node.kind === "comment" && node.syntax === "stache");

/** Plans an edit of a caller, or keeps the component if the caller may not be a template at all. */
function editCaller({ plan, component, template, element, isCertain }: Caller, apply: () => void): void {
  if (!isCertain) return plan.keep(component, "light-content", element.name);
  const namesakes = componentsFor(element.name, template.file);
  plan.tie(namesakes);
  plan.requireEdit([component], template.file, template.canEdit(element));
  if (namesakes[0] === component) plan.whenConverted(template.file, namesakes, apply);
}

function inspectPassedTemplate(caller: Caller, passed: stache.Element, slots: readonly Slot[]): void {
  const { plan, component, template, element } = caller;
  const name = attributeValue(template.text, passed, "name") ?? "";
  const filled = slots.filter((slot) => slot.name === name);
  const [slot] = filled;
  const nameRange = attributesOf(passed).find((attribute) => attribute.name === "name")?.value;
  if (!slot || !nameRange) {
    // Nothing showed it, but it now becomes a prop.
    const isTaken = viewModelMember(component, name) ?? slots.find(({ prop }) => prop === name);
    if (isTaken || viewsOf(component).length === 0 || !/^[\w-]+$/.test(name))
      plan.keep(component, "light-content", element.name);
    return void elementOf(plan, component).slots.add(name);
  }
  if (filled.some(({ context }) => context !== slot.context)) plan.keep(component, "light-content", element.name);
  if (slot.prop !== name) editCaller(caller, () => template.replace(nameRange, slot.prop));
  if (slot.context) editCaller(caller, () => wrapInContext(template, passed, slot.context as string));
}

/** An element renders before its `:to` bindings run, so the `init` of a component inside it would miss their values. */
function isReadTooEarly({ template, element }: Caller): boolean {
  const inside = { start: element.open.end, end: element.end };
  const exported = attributesOf(element).flatMap(({ name, value }) =>
    name.endsWith(":to") && value ? [template.source(value)] : [],
  );
  if (!exported.some((key) => template.source(inside).includes(key))) return false;
  const nested = template.elements
    .filter((other) => contains(inside, other))
    .flatMap(({ name }) => componentsFor(name, template.file));
  return nested.some((other) => viewModelMember(other, "init"));
}

/** A component without a view rendered its children itself, with its view-model as their context. */
function inspectViewless(caller: Caller): void {
  const { plan, component, template, element } = caller;
  const needsRealScope = /\bscope\.(vm|top|root|find)\b|<(content|can-slot|can-template)\b/.test(
    template.source(element),
  );
  const readsDom = readsIn(template).some(({ lookup }) => {
    const name = /^(?:this\.)?(\w+)/.exec(lookup.key)?.[1] ?? "";
    return (
      lookup.start >= element.open.end &&
      lookup.end <= element.end &&
      isDomName(name) &&
      !viewModelMember(component, name)
    );
  });
  if (needsRealScope || readsDom || viewModelMember(component, VIEWLESS.prop) || isReadTooEarly(caller))
    return plan.keep(component, "light-content", element.name);
  elementOf(plan, component).slots.add(VIEWLESS.prop);
  editCaller(caller, () => wrapContent(template, element.children, VIEWLESS));
}

function inspectChildren(caller: Caller): void {
  const { plan, component, template, element } = caller;
  const { children } = element;
  const content = children.filter((node) => !isPassedTemplate(node) && !isBlank(template, node));
  const slots = slotsOf(component);
  const keep = (): void => plan.keep(component, "light-content", element.name);
  if (slots.length > 0 && isReadTooEarly(caller)) keep();
  if (content.length > 0 && !viewNodeOf(component)) return inspectViewless(caller);
  if (content.length > 0 && viewsOf(component).length === 0) return keep();
  for (const passed of children.filter(isPassedTemplate)) inspectPassedTemplate(caller, passed, slots);

  const contentSlots = slots.filter(({ name }) => name === undefined);
  const [slot] = contentSlots;
  // White space alone counted as content, and so hid the default.
  const hidesDefault = contentSlots.some((one) => one.element.children.length > 0);
  const first = content[0] ?? (hidesDefault ? children.find((node) => !isPassedTemplate(node)) : undefined);
  if (!slot || !first) return;
  const before = children.findLastIndex((node) => isPassedTemplate(node) && node.start < first.start);
  const after = children.findIndex((node) => isPassedTemplate(node) && node.start > first.start);
  const run = children.slice(before + 1, after < 0 ? undefined : after);
  const hasNestedTemplate = content.some(
    (node) => node.kind === "section" && /<can-template\b/.test(template.source(node)),
  );
  if (
    hasNestedTemplate ||
    (content.at(-1)?.end ?? 0) > (run.at(-1)?.end ?? 0) ||
    contentSlots.some(({ context }) => context !== slot.context)
  )
    return keep();
  editCaller(caller, () => wrapContent(template, run, slot));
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
        (value) => value.kind === "external" && /jquery|^ \$/i.test(`${value.module} ${value.path.join(".")}`),
      )
    );
  });
}

function inspectPageTag(
  plan: Plan,
  file: ProjectFile,
  name: string,
  attributes: readonly string[],
  hasChildren: boolean,
): void {
  if (!hasChildren && !attributes.some((attribute) => /^on:|:(raw|from|to|bind)$/.test(attribute))) return;
  for (const component of componentsOf(name, file)) plan.keep(component, "page-markup", name);
}

const componentsOf = (tag: string, file: ProjectFile): CanClass[] =>
  componentsFor(tag, file).filter(
    (component) => isLegacy(component) && (!isDocument(file) || component.script.file === file),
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
  for (const { name, attributes, hasChildren } of file.regions.pageTags)
    inspectPageTag(plan, file, name, attributes, hasChildren);
  for (const template of file.templates) inspectTemplate(plan, template, true);
  for (const markup of file.scripts.flatMap(markupIn)) {
    if (!isPageMarkup(markup.literal as t.Node)) inspectTemplate(plan, markup, false);
    else
      for (const element of markup.elements) {
        const names = attributesOf(element).map(({ name }) => name);
        inspectPageTag(
          plan,
          file,
          element.name,
          names,
          element.children.some((node) => !isBlank(markup, node)),
        );
      }
  }
}
