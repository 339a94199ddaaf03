import { componentsFor, type stache, type Template } from "../../src/authoring.ts";

export const camelize = (name: string): string => name.replace(/-+(.)?/g, (_, next = "") => next.toUpperCase());

export const isCustomTag = (template: Template, { name }: stache.Element): boolean =>
  name.includes("-") || componentsFor(name, template.file).length > 0;

/**
 * The `el:` or `vm:` of a binding. Without one, CanJS binds to the view-model if the tag has one and else to the
 * element, so `--implicit` drops it only where that comes to the same.
 */
export function sideOf(template: Template, element: stache.Element, side: "el" | "vm"): string {
  const isImplied = template.file.project.options.implicit && isCustomTag(template, element) === (side === "vm");
  return isImplied ? "" : `${side}:`;
}
