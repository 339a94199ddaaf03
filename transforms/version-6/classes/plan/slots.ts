import {
  attributesOf,
  attributeValue,
  componentsRendering,
  memoize,
  parseExpression,
  viewModelOf,
  viewsOf,
  type CanClass,
  type stache,
  type Template,
} from "../../../../src/authoring.ts";
import { LIFECYCLE_NAMES, VITAL_DOM_NAMES } from "./dom.ts";

/** A `<content>` or a `<can-slot>` in a view. */
export interface Slot {
  element: stache.Element;
  /** The name of the `<can-template>` that fills it; undefined for `<content>`. */
  name: string | undefined;
  /** The prop that holds that template from now on. */
  prop: string;
  /** The values that it hands to the template, as stache hashes. */
  values: string[];
  /** The name of the value that was the template's context. */
  context: string | undefined;
  isSupported: boolean;
}

/** How a component without a view shows its children. */
export const VIEWLESS = { prop: "content", context: "vm" } as const;

const SAME_CONTEXT = /^(if|unless|eq|is|switch|case|default|for|let|not|and|or|portal|routeCurrent)$/;

/** How many of the sections around a node give it a new context. An inline partial may be called with any. */
export function contextDepth(template: Template, node: stache.StacheNode, { countsPartials = true } = {}): number {
  let depth = 0;
  for (let child = node, parent = node.parent; parent.kind !== "template"; child = parent, parent = parent.parent) {
    if (parent.kind !== "section" || parent.open.sigil === "^" || child.start >= (parent.else?.end ?? Infinity))
      continue;
    const opener = template.source(parent.open.expression);
    const helper = /^\w+/.exec(opener)?.[0] ?? "";
    if (parent.open.sigil === "<") depth += Number(countsPartials);
    else if (!SAME_CONTEXT.test(helper) || (helper === "for" && !/\sof\s/.test(opener))) depth++;
  }
  return depth;
}

function isRead(view: Template, name: string): boolean {
  const read = new RegExp(`(?:^|[\\s(=,/]|this\\.)${name}(?![\\w-]|=)`);
  return view.expressions.some(({ expression }) => read.test(view.source(expression)));
}

function propFor(view: Template, wish: string): string {
  const isTaken = (name: string): boolean =>
    LIFECYCLE_NAMES.has(name) ||
    VITAL_DOM_NAMES.has(name) ||
    /^(get|set|on|off|assign|update|serialize|dispatch)$/.test(name) ||
    componentsRendering(view).some((component) => viewModelOf(component)?.member(name)) ||
    isRead(view, name);
  let prop = wish;
  while (isTaken(prop)) prop += "Template";
  return prop;
}

function readSlot(view: Template, element: stache.Element): Slot {
  const name = element.name === "content" ? undefined : attributeValue(view.text, element, "name");
  const isNamed = element.name === "content" || /^[a-z_][\w-]*$/i.test(name ?? "");
  const slot: Slot = {
    element,
    name,
    prop: "",
    values: [],
    context: undefined,
    isSupported: isNamed && element.attributes.every(({ kind }) => kind === "attribute"),
  };
  if (!slot.isSupported) return slot;
  slot.prop = propFor(view, name ?? "content");
  for (const attribute of attributesOf(element)) {
    const [, key, direction] = /^(?:vm:)?(.+):(from|bind|raw|to)$/.exec(attribute.name) ?? [];
    if (key === undefined || !attribute.value) continue;
    const source = view.source(attribute.value);
    const { kind } = parseExpression(view.text, attribute.value);
    if (key === "this") slot.context = "slotContext";
    const value = direction === "raw" ? `'${source}'` : kind === "literal" ? source : `~${source.replace(/^~/, "")}`;
    slot.values.push(`${key === "this" ? slot.context : key}=${value}`);
    if (
      direction === "to" ||
      !/^(lookup|literal|call|member)$/.test(direction === "raw" ? "literal" : kind) ||
      (direction === "raw" && /['{]/.test(source))
    )
      slot.isSupported = false;
  }
  return slot;
}

export const slotsIn = memoize((view: Template): Slot[] =>
  /<(content|can-slot)\b/i.test(view.text)
    ? view.elements
        .filter(({ name }) => name === "content" || name === "can-slot")
        .map((element) => readSlot(view, element))
    : [],
);

export const slotsOf = (component: CanClass): Slot[] => viewsOf(component).flatMap(slotsIn);
