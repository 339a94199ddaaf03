import { bindingKind, type stache, type Template } from "../../../src/authoring.ts";
import { camelize, isCustomTag } from "../../version-3/binding-names.ts";
import { isBracedValue } from "../../version-3/brace-bindings.ts";

/** CanJS 3 gave these attributes to no view-model. */
export const NEVER_BOUND = /^(class|name|id|data-view-id|can-.*)$/i;

export interface PropBinding {
  prop: string;
  /** `text` is a plain attribute, which CanJS 3 hands to a component as a string. */
  direction: "from" | "to" | "bind" | "text";
}

/** The property that an attribute sets or reads, in any syntax of CanJS 3. */
export function propBindingOf(template: Template, attribute: stache.Attribute): PropBinding | undefined {
  const { name } = attribute;
  if (name === "can-value") return { prop: "value", direction: "bind" };
  const [, colonProp, colonDirection] = /([^:@]+):(from|to|bind|raw)(?::|$)/.exec(name) ?? [];
  if (colonProp && colonDirection)
    return { prop: colonProp, direction: colonDirection === "raw" ? "text" : (colonDirection as "from") };
  const [, sign, braceProp] = /^\{([(^]?)[$@]?([^(){}]+)\)?\}$/.exec(name) ?? [];
  if (braceProp) return { prop: camelize(braceProp), direction: sign === "(" ? "bind" : sign === "^" ? "to" : "from" };
  if (bindingKind(name)) return undefined;
  return { prop: camelize(name), direction: isBracedValue(template, attribute) ? "bind" : "text" };
}

export const isEventBinding = (node: stache.StacheNode): boolean =>
  node.kind === "attribute" && bindingKind(node.name) === "event";

/** Whether it binds to an event of a view-model or another observable, and not of the element. */
export function listensToObservable(template: Template, node: stache.StacheNode): boolean {
  if (node.kind !== "attribute" || !isEventBinding(node) || /^(\(\$|on:el:|can-)/.test(node.name)) return false;
  return isCustomTag(template, node.element) || /^on:vm:|:by:|\s/.test(node.name);
}

/** The variable that a `*name` attribute exports its view-model to. */
export const referenceName = ({ name }: stache.Attribute): string | undefined =>
  name.startsWith("*") ? camelize(name.slice(1).toLowerCase()) : undefined;
