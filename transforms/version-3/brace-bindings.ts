import { attributesOf, bindingKind, componentsFor, type stache, type Template } from "../../src/authoring.ts";
import { camelize, isCustomTag, sideOf } from "./binding-names.ts";

const DATA_BINDING = /^\{(?:\((?<both>[^(){}]+)\)|\^(?<up>[^(){}]+)|(?<down>[^(){}^]+))\}$/;
const EVENT_BINDING = /^\((?:(?<owner>[^\s(){}]+)\s+)?(?<event>[^\s(){}]+)\)$/;
const BRACED_KEY = /^\{\s*[\w$@*%~./][\w$@*%./-]*\s*\}$/;

function dataBindingName(template: Template, { name, element }: stache.Attribute): string | undefined {
  const { both, up, down } = DATA_BINDING.exec(name)?.groups ?? {};
  const child = (both ?? up ?? down)?.trim();
  if (!child) return undefined;
  const direction = both ? "bind" : up ? "to" : "from";
  if (child.startsWith("$")) return `${sideOf(template, element, "el")}${child.slice(1)}:${direction}`;
  // Only CanJS 3 needs the `@`, which keeps it from calling a method.
  const prop = template.file.project.version > 3 ? child.replace(/^@/, "") : child;
  return `${sideOf(template, element, "vm")}${prop === "." ? "this" : camelize(prop)}:${direction}`;
}

function eventBindingName(template: Template, { name, element }: stache.Attribute): string | undefined {
  const { owner, event: written } = EVENT_BINDING.exec(name)?.groups ?? {};
  if (!written) return undefined;
  // CanJS 2.3 read `(item-saved)` as `itemSaved`; CanJS 3 takes the name as it is.
  const event = template.file.project.version === 3 ? camelize(written) : written;
  if (owner) return `on:${event}:by:${owner === "." ? "this" : owner}`;
  return `on:${sideOf(template, element, event.startsWith("$") ? "el" : "vm")}${event.replace(/^\$/, "")}`;
}

/** Whether it is a `user="{current}"` that binds both ways, as it does on a component up to CanJS 3. */
export function isBracedValue(template: Template, { name, value, element }: stache.Attribute): boolean {
  if (!value || !BRACED_KEY.test(template.source(value)) || !isCustomTag(template, element)) return false;
  const isIgnored =
    /^(class|id|data-view-id)$|^can-/i.test(name) || (name === "name" && template.file.project.version > 3);
  if (isIgnored || !/^[\w$-]+$/.test(name) || bindingKind(name)) return false;
  const isNewer =
    componentsFor(element.name, template.file).some(({ api }) => api === "class") ||
    /\{\{\s*(let\s|#\s*for\s*\()/.test(template.text);
  return !isNewer;
}

/** Takes the braces off a value such as `{name}`, and leaves what is between them to other edits. */
export function removeBraces(template: Template, value: stache.Range): void {
  const [, open, close] = /^(\{(?!\{)\s*)[^]*?(\s*\})$/.exec(template.source(value)) ?? [];
  if (!open || !close) return;
  template.replace({ start: value.start, end: value.start + open.length }, "");
  template.replace({ start: value.end - close.length, end: value.end }, "");
}

/**
 * Writes `{a}`, `{^a}`, `{(a)}`, `(event)`, their `$` forms and `a="{b}"` with colons. It edits names and the braces
 * around values, never an expression.
 */
export function rewriteBraceBindings(template: Template): void {
  for (const attribute of template.elements.flatMap(attributesOf)) {
    const { name, nameRange, value, element } = attribute;
    const event = eventBindingName(template, attribute);
    const isBraced = isBracedValue(template, attribute);
    const renamed = isBraced
      ? `${sideOf(template, element, "vm")}${camelize(name)}:bind`
      : (event ?? dataBindingName(template, attribute));
    if (renamed) template.replace(nameRange, renamed);
    if (value && renamed && (event || BRACED_KEY.test(template.source(value)))) removeBraces(template, value);
  }
}
