import {
  attributesOf,
  canName,
  componentsFor,
  constantString,
  literalOf,
  memoize,
  parseExpression,
  viewModelOf,
  viewsOf,
  type CanClass,
  type Project,
  type stache,
  type Template,
  type Transform,
} from "../../src/authoring.ts";
import { FINDINGS, STRING_ATTRIBUTES } from "./findings.ts";
import { NEVER_BOUND, propBindingOf } from "./scope/attributes.ts";
import { isNewerComponent, isNewerTemplate } from "./scope/newer.ts";
import { withNewKeys } from "./scope/plan.ts";
import { usesIn } from "./scope/uses.ts";
import { followSetAttributes } from "./set-attribute.ts";

const OF_ANY_ELEMENT =
  /^((aria|data)-.*|style|role|slot|is|tabindex|hidden|lang|dir|draggable|contenteditable|on[a-z]+)$/i;
const NOT_COMPONENTS = /^(can-.*|font-face.*|color-profile|missing-glyph|annotation-xml)$/;
const BREAKS_RAW = /["\\\n]/;

/** The attributes for which the project registers a callback. CanJS gave those to no view-model. */
const callbackAttributes = memoize((project: Project): ((name: string) => boolean) => {
  const names = project.scripts
    .flatMap((script) => script.methodCalls("attr"))
    .filter(({ callee }) => /^(viewCallbacks|view(\.callbacks)?)\.attr$/.test(canName(callee) ?? ""))
    .flatMap(({ call }) => call.arguments.slice(0, 1));
  const exact = new Set(names.map(constantString));
  // A pattern is the user's code, so only the plain text that it starts with is compared.
  const starts = names
    .map(literalOf)
    .flatMap((node) => (node?.type === "RegExpLiteral" && /^\^?([\w-]+)/.exec(node.pattern)?.[1]) || []);
  return (name) => exact.has(name) || starts.some((start) => name.startsWith(start));
});

/** CanJS 3 bound every attribute. Those that any element may have are bound only where the component wants them. */
function takesProp(component: CanClass, prop: string, name: string): boolean {
  if (isNewerComponent(component)) return false;
  if (!OF_ANY_ELEMENT.test(name) || viewModelOf(component)?.member(prop)) return true;
  return keysReadBy(component).has(prop);
}

const keysReadBy = memoize(
  (component: CanClass) =>
    new Set(
      viewsOf(component)
        .flatMap(usesIn)
        .map(({ part }) => part.key),
    ),
);

/** The expression of a value that is nothing but one mustache. */
function soleExpression(template: Template, { children }: stache.Attribute): stache.Range | undefined {
  const [only] = children;
  if (children.length !== 1 || only?.kind !== "mustache" || only.sigil === ">") return undefined;
  return parseExpression(template.text, only.expression).kind === "helper" ? undefined : only.expression;
}

function bindingFor(template: Template, attribute: stache.Attribute, prop: string): string {
  const quote = attribute.quote || (template.file.text.charAt(template.literal?.start ?? -1) === '"' ? "'" : '"');
  const expression = soleExpression(template, attribute);
  const text = attribute.value ? withNewKeys(template, expression ?? attribute.value) : "";
  if (expression && !text.includes(quote)) return `${prop}:from=${quote}${text}${quote}`;
  if (expression) return `${prop}:raw=${quote}{{${text}}}${quote}`;
  const literalText = attribute.children.filter(({ kind }) => kind === "text").map((part) => template.source(part));
  if (attribute.children.some(({ kind }) => kind === "mustache") || BREAKS_RAW.test(literalText.join(""))) {
    if (literalText.length === attribute.children.length && !/['"\n]/.test(text)) return `${prop}:from="'${text}'"`;
    template.report(attribute, FINDINGS.interpolatedAttribute, { name: attribute.name });
  }
  return `${prop}:raw=${quote}${text}${quote}`;
}

function bindAttributes(template: Template, element: stache.Element): void {
  const components = componentsFor(element.name, template.file);
  if (components.length === 0 && (!element.name.includes("-") || NOT_COMPONENTS.test(element.name))) return;
  const bindings = attributesOf(element).map((attribute) => ({ attribute, ...propBindingOf(template, attribute) }));
  const isPlain = ({ attribute, direction }: (typeof bindings)[number]): boolean =>
    direction === "text" && /^[a-z][\w-]*$/i.test(attribute.name);
  const bound = new Set(bindings.filter((one) => !isPlain(one) && one.direction !== "to").map(({ prop }) => prop));
  if (bound.has("this") || bound.has(".")) return;
  for (const { attribute, prop = "" } of bindings.filter(isPlain)) {
    const { name } = attribute;
    if (bound.has(prop) || NEVER_BOUND.test(name) || callbackAttributes(template.file.project)(name)) continue;
    const isProp =
      components.length > 0 ? components.some((one) => takesProp(one, prop, name)) : !OF_ANY_ELEMENT.test(name);
    if (!isProp || !template.canEdit(attribute)) continue;
    template.insert(attribute.end, ` ${bindingFor(template, attribute, prop)}`);
    template.file.project.notices.add(STRING_ATTRIBUTES);
  }
}

export const stringAttributes: Transform = {
  name: "can-stache/attr-from",
  version: 4,
  summary: "Plain attributes that set a component's properties gain a binding",
  script: followSetAttributes,
  template(template) {
    if (!isNewerTemplate(template)) for (const element of template.elements) bindAttributes(template, element);
  },
};
