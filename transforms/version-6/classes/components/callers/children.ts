import {
  attributesOf,
  attributeValue,
  childrenOf,
  componentsFor,
  contains,
  viewNodeOf,
  viewsOf,
  type stache,
  type Template,
} from "../../../../../src/authoring.ts";
import { readsIn } from "../../code/template-reads.ts";
import { elementKeysOf } from "../dom/keys.ts";
import { isDomName } from "../dom/names.ts";
import { viewModelMember } from "../options/parts.ts";
import { LIGHT_CONTENT, slotsOf, VIEWLESS, type Slot } from "../view/slots.ts";
import { isBlank, type Caller } from "./caller.ts";

const isPassedTemplate = (node: stache.StacheNode): node is stache.Element =>
  node.kind === "element" && node.name === "can-template";

const holdsPassedTemplate = (node: stache.StacheNode): boolean =>
  node.kind === "section" && childrenOf(node).some((child) => isPassedTemplate(child) || holdsPassedTemplate(child));

/** Makes the value that a slot hands over the context of a passed template. */
function wrapInContext(template: Template, passed: stache.Element, context: string): void {
  if (!passed.close) return;
  template.insert(passed.open.end, `{{#with(${context})}}`);
  template.insert(passed.close.start, "{{/with}}");
}

/** Puts a component's children into the `<can-template>` that its view now calls. */
function wrapContent(
  template: Template,
  children: readonly stache.StacheNode[],
  { prop, context }: Pick<Slot, "prop" | "context">,
): void {
  const { script } = template;
  // The attribute's quotes are those that the string around the template need not escape.
  const quote = script && template.literal && script.source(template.literal).startsWith('"') ? "'" : '"';
  const content = { start: children[0]?.start ?? 0, end: children.at(-1)?.end ?? 0 };
  // White space around a passed template is dropped. What is inside it must stay as it is.
  const [, indent] = /^[ \t]*\r?\n[^]*\n([ \t]*)$/.exec(template.source(content)) ?? [];
  const line = indent === undefined ? "" : `\n${indent}`;
  template.insert(
    content.start,
    `${line}<can-template name=${quote}${prop}${quote}>${context ? `{{#with(${context})}}` : ""}`,
  );
  template.insert(content.end, `${context ? "{{/with}}" : ""}</can-template>${line}`);
}

/** Plans an edit of a caller, or keeps the component if the caller may not be a template at all. */
function editCaller({ plan, component, template, element, isCertain }: Caller, apply: () => void): void {
  if (!isCertain) return plan.keep(component, LIGHT_CONTENT, element.name);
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
      plan.keep(component, LIGHT_CONTENT, element.name);
    return void elementKeysOf(plan, component).slots.add(name);
  }
  if (filled.some(({ context }) => context !== slot.context)) plan.keep(component, LIGHT_CONTENT, element.name);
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
  const needsRealScope = /\bscope\.(vm|top|root|find\w*)\b|<(content|can-slot|can-template)\b/.test(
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
    return plan.keep(component, LIGHT_CONTENT, element.name);
  elementKeysOf(plan, component).slots.add(VIEWLESS.prop);
  editCaller(caller, () => wrapContent(template, element.children, VIEWLESS));
}

export function inspectChildren(caller: Caller): void {
  const { plan, component, template, element } = caller;
  const { children } = element;
  const content = children.filter((node) => !isPassedTemplate(node) && !isBlank(template, node));
  const slots = slotsOf(component);
  const keep = (): void => plan.keep(component, LIGHT_CONTENT, element.name);
  if (slots.length > 0 && isReadTooEarly(caller)) keep();
  if (content.length > 0 && !viewNodeOf(component)) return inspectViewless(caller);
  // A Component took an empty view for none, and showed its children.
  if (content.length > 0 && viewsOf(component).every(({ text }) => text === "")) return keep();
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
  const isSplit = (content.at(-1)?.end ?? 0) > (run.at(-1)?.end ?? 0);
  if (isSplit || content.some(holdsPassedTemplate) || contentSlots.some(({ context }) => context !== slot.context))
    return keep();
  editCaller(caller, () => wrapContent(template, run, slot));
}
