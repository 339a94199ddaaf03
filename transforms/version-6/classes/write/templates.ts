import type { stache, Template } from "../../../../src/authoring.ts";
import { contextDepth, type Slot } from "../plan/slots.ts";

/** Turns a `<content>` or a `<can-slot>` into a call of the template that fills it. */
export function writeSlot(view: Template, { element, prop, values }: Slot): void {
  const template = `${contextDepth(view, element) === 0 ? "this" : "scope.vm"}.${prop}`;
  const call = `{{${template}(${values.join(" ")})}}`;
  if (element.children.length === 0 || !element.close) return view.replace(element, call);
  view.replace(element.open, `{{#if(${template})}}${call}{{else}}`);
  view.replace(element.close, "{{/if}}");
}

/** Makes the value that a slot hands over the context of a passed template. */
export function wrapInContext(template: Template, passed: stache.Element, context: string): void {
  if (!passed.close) return;
  template.insert(passed.open.end, `{{#with(${context})}}`);
  template.insert(passed.close.start, "{{/with}}");
}

/** Puts a component's children into the `<can-template>` that its view now calls. */
export function wrapContent(
  template: Template,
  children: readonly stache.StacheNode[],
  { prop, context }: Pick<Slot, "prop" | "context">,
): void {
  const { script } = template;
  // The attribute's quotes are those that the string around the template need not escape.
  const quote = script && template.literal && script.source(template.literal).startsWith('"') ? "'" : '"';
  template.insert(
    children[0]?.start ?? 0,
    `<can-template name=${quote}${prop}${quote}>${context ? `{{#with(${context})}}` : ""}`,
  );
  template.insert(children.at(-1)?.end ?? 0, `${context ? "{{/with}}" : ""}</can-template>`);
}
