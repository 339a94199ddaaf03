import {
  attributesOf,
  attributeValue,
  componentsRendering,
  memoize,
  parseExpression,
  tagOf,
  viewModelOf,
  viewsOf,
  type CanClass,
  type FindingKind,
  type stache,
  type Template,
} from "../../../../../src/authoring.ts";
import { contextDepth, readsIn } from "../../code/template-reads.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { elementKeysOf } from "../dom/keys.ts";
import { LIFECYCLE_NAMES, VITAL_DOM_NAMES } from "../dom/names.ts";
import { canLeakViewModel } from "./leaked-content.ts";
import { contextGivers } from "./passed-contexts.ts";

export const LIGHT_CONTENT: FindingKind = {
  id: "light-content",
  message:
    "{class} is kept: what is passed into <{name}> cannot become a <can-template>. Give it a view with plain <content> or <can-slot>.",
};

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
  /** That context is the view-model, which `leakScope` showed to what is passed in. */
  leaksViewModel: boolean;
  isSupported: boolean;
}

/** How a component without a view shows its children. */
export const VIEWLESS = { prop: "content", context: "vm" } as const;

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
    leaksViewModel: false,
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
  if (slot.values.length === 0 && canLeakViewModel(view, element))
    return { ...slot, context: VIEWLESS.context, values: [`${VIEWLESS.context}=this`], leaksViewModel: true };
  return slot;
}

const slotsIn = memoize((view: Template): Slot[] =>
  /<(content|can-slot)\b/i.test(view.text)
    ? view.elements
        .filter(({ name }) => name === "content" || name === "can-slot")
        .map((element) => readSlot(view, element))
    : [],
);

export const slotsOf = (component: CanClass): Slot[] => viewsOf(component).flatMap(slotsIn);

/** The section that gives a slot's own content the values that it reads: its opening tag, and its closing one. */
function fallbackScope(view: Template, { element, values, context, leaksViewModel }: Slot): [string, string] {
  const keys = readsIn(view).flatMap(({ lookup, node }) =>
    node.start >= element.open.end && node.end <= element.end ? [lookup.key.split(/[.[]/)[0]] : [],
  );
  if (leaksViewModel) return ["", ""];
  const own = values.find((value) => value.startsWith(`${context}=`))?.replace(/^\w+=~?/, "");
  if (own && keys.length > 0) return [`{{#with(${own})}}`, "{{/with}}"];
  const read = values.filter((value) => keys.includes(value.split("=")[0]));
  return read.length > 0 ? [`{{#let ${read.join(" ")}}}`, "{{/let}}"] : ["", ""];
}

/** Turns a `<content>` or a `<can-slot>` into a call of the template that fills it. */
function writeSlot(view: Template, slot: Slot): void {
  const { element, prop, values } = slot;
  const isAtTop = contextDepth(view, element) + contextGivers(view, element).length === 0;
  const template = `${isAtTop ? "this" : "scope.vm"}.${prop}`;
  const call = `{{${template}(${values.join(" ")})}}`;
  if (element.children.length === 0 || !element.close) return view.replace(element, call);
  const [open, close] = fallbackScope(view, slot);
  view.replace(element.open, `{{#if(${template})}}${call}{{else}}${open}`);
  view.replace(element.close, `${close}{{/if}}`);
}

function inspectSlots(plan: Plan, component: CanClass): void {
  for (const view of viewsOf(component)) {
    const slots = slotsIn(view);
    if (slots.length === 0) continue;
    const sharers = componentsRendering(view);
    plan.tie(sharers);
    for (const slot of slots) {
      elementKeysOf(plan, component).slots.add(slot.prop);
      if (!slot.isSupported) plan.keep(component, LIGHT_CONTENT, tagOf(component));
      // Inside a legacy one, `scope.vm` would be that component's view-model.
      for (const giver of contextGivers(view, slot.element).flat()) plan.needs(component, giver);
      plan.requireEdit([component], view.file, view.canEdit(slot.element));
      if (sharers[0] === component) plan.whenConverted(view.file, sharers, () => writeSlot(view, slot));
    }
  }
}

export const viewSlots: Rule = { only: "components", findings: [LIGHT_CONTENT], definition: inspectSlots };
