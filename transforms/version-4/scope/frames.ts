// The context that each section, component and slot adds when CanJS 3 renders it.
import {
  attributesOf,
  attributeValue,
  componentsFor,
  parseExpression,
  PRIMITIVE,
  UNKNOWN,
  gather,
  viewModelOf,
  viewModelOption,
  viewNodeOf,
  viewsOf,
  type CanClass,
  type expression,
  type stache,
  type Template,
  type Values,
} from "../../../src/authoring.ts";
import { sitesOf, type Site } from "../../common/sites.ts";
import { propBindingOf } from "./attributes.ts";
import { bindingsInto, isPrimitiveValue, itemsOf, sectionContexts } from "./data.ts";
import { tagsAddingContext } from "./handled-tags.ts";
import { helperNamed, keepsContext } from "./helpers.ts";
import { evaluate, valueBoundBy } from "./reading.ts";

type Lazy = () => Values;

export interface Frame {
  values: Lazy;
  /** The names that `each` and `with` declare beside the context. */
  aliases?: ReadonlyMap<string, Lazy>;
  /** At run time it may be no context or several, so `../` cannot count past it. */
  isLoose?: boolean;
  /** It stands around a `case` or `default`, in which CanJS 4 adds it a second time. */
  isDoubled?: boolean;
  isViewModel?: boolean;
  /** It is the value of a `{{#key}}`. */
  isSection?: boolean;
  /** The template that brings it in; undefined for what the project does not show. */
  template?: Template;
}

/** Innermost first. */
export type Chain = readonly Frame[];

/** Computes once. A cycle back to it adds nothing. */
export function lazy(compute: Lazy): Lazy {
  let values: Values | undefined;
  return () => {
    if (!values) {
      values = UNKNOWN;
      values = compute();
    }
    return values;
  };
}

export const leaksScope = (component: CanClass): boolean => {
  const option = component.member("leakScope")?.value;
  return option?.type === "BooleanLiteral" && option.value;
};

export function viewModelFrame(component: CanClass, template: Template): Frame {
  const known = viewModelOf(component)?.as("instance");
  if (!viewModelOption(component) && sitesOf(component).length > 0) {
    // It has what its tags give it.
    const given = [...bindingsInto(component)].map(
      ([prop, sites]) => [prop, lazy(() => gather(sites, valueBoundBy))] as const,
    );
    return { values: () => PRIMITIVE, aliases: new Map(given), isViewModel: true, template };
  }
  return { values: () => (known ? [known] : UNKNOWN), isViewModel: true, template };
}

/** The name, arguments and hashes of `{{#name a b=c}}` or `{{#name(a, b=c)}}`. */
export function invocationOf(head: expression.Expression) {
  const { callee, args = [] } = head.kind === "call" || head.kind === "helper" ? head : { callee: head };
  return {
    name: callee.kind === "lookup" ? callee.key : "",
    args: args.filter((arg) => arg.kind !== "hash"),
    hashes: args.filter((arg) => arg.kind === "hash"),
  };
}

/** The `item` of `each list as item` or `each list item`. */
export function eachVariable(head: expression.Expression): expression.Lookup | undefined {
  const { name, args } = invocationOf(head);
  const last = args.at(-1);
  return head.kind === "helper" && /^each(Of)?$/.test(name) && args.length > 1 && last?.kind === "lookup"
    ? last
    : undefined;
}

/** Adds a frame to each chain; undefined keeps the context. */
type Step = ((outer: Chain) => Chain) | undefined;

const push =
  (...frames: Frame[]): Step =>
  (outer) => [...frames, ...outer];

function sectionStep(template: Template, node: stache.Section, isElse: boolean): Step {
  const head = parseExpression(template.text, node.open.expression);
  const { name, args, hashes } = invocationOf(head);
  const valueOf = (part: expression.Expression | undefined): Lazy =>
    lazy(() => (part ? evaluate({ template, node }, part) : UNKNOWN));
  const isInverse = isElse !== (node.open.sigil === "^");
  const isContext = (part: expression.Expression | undefined): boolean =>
    part?.kind === "lookup" && /^(this|\.\/?)$/.test(part.key);

  if (/^each(Of)?$/.test(name)) {
    const list = valueOf(args[0]);
    if (isInverse) return isContext(args[0]) ? undefined : push({ values: () => PRIMITIVE, template });
    const values = lazy(() => itemsOf(list()));
    const aliases = new Map(
      hashes.map(({ name, value }) => [name, template.source(value) === "value" ? values : () => PRIMITIVE]),
    );
    const variable = eachVariable(head);
    return push({ values, aliases: variable ? aliases.set(variable.key, values) : aliases, template });
  }
  if (name === "with" && !isInverse) {
    const aliases = new Map(hashes.map(({ name, value }) => [name, valueOf(value)]));
    if (isContext(args[0]) && aliases.size === 0) return undefined;
    return push({ values: args[0] ? valueOf(args[0]) : () => PRIMITIVE, aliases, template });
  }
  if (name === "case" || name === "default")
    return ([top, ...rest]) => (top ? [{ ...top, isDoubled: true, isLoose: true }, ...rest] : rest);
  const helper = helperNamed(template, name, true);
  if (keepsContext(name, helper) || (isInverse && !helper)) return undefined;
  if (helper || head.kind === "helper") return push({ values: () => UNKNOWN, isLoose: true, template });

  const value = valueOf(head);
  const values = lazy(() => sectionContexts(value()));
  return (outer) => {
    // Stache adds no context that equals the one before it, as two flags that are both `true` do.
    const mayRepeat = isContext(head) || (outer[0]?.isSection && !isObject(value()) && !isObject(outer[0].values()));
    return [{ values, isSection: true, isLoose: Boolean(mayRepeat), template }, ...outer];
  };
}

const isObject = (values: Values): boolean =>
  values.some((value) => value.kind === "instance" || (value.kind === "node" && !isPrimitiveValue(value)));

/** The context that a `<content>` or `<can-slot>` adds with its bindings. */
function slotFrames({ template, node }: Site<stache.Element>): Frame[] {
  const props = attributesOf(node).flatMap((attribute) => {
    const binding = propBindingOf(template, attribute);
    return binding && binding.direction !== "text" ? [binding.prop] : [];
  });
  if (props.length === 0) return [];
  if (props.some((prop) => prop === "this" || prop === ".")) return [{ values: () => UNKNOWN, template }];
  const aliases = new Map(props.map((prop) => [prop, () => UNKNOWN]));
  return [{ values: () => PRIMITIVE, aliases, isLoose: true, template }];
}

const opening = new Set<Template>();

/** What a component puts around the content, or the named template, that it is given. */
function contentStep(template: Template, tag: stache.Element, slotName: string | undefined): Step {
  const [component] = componentsFor(tag.name, template.file);
  if (!component && tagsAddingContext(template.file.project).has(tag.name))
    return push({ values: () => UNKNOWN, isLoose: true, template });
  if (!component || component.api !== "component") return undefined;
  const viewModel = viewModelFrame(component, template);
  if (!viewNodeOf(component)) return push(viewModel);
  const slots = viewsOf(component).flatMap((view) =>
    view.elements
      .filter((node) =>
        slotName === undefined
          ? node.name === "content"
          : node.name === "can-slot" && attributeValue(view.text, node, "name") === slotName,
      )
      .map((node) => ({ template: view, node })),
  );
  const [slot] = slots;
  const own = slot ? slotFrames(slot) : [];
  if (!leaksScope(component)) return push(...own);
  const unsure = push(...own, { values: () => UNKNOWN, isLoose: true, template }, viewModel);
  if (!slot || opening.has(slot.template)) return unsure;
  opening.add(slot.template);
  const inner = slots.map((one) => stepsTo(one).reduce((chain: Chain, step) => step?.(chain) ?? chain, [viewModel]));
  opening.delete(slot.template);
  return inner.length > 1 && inner.some((chain) => chain.length > 1) ? unsure : push(...own, ...(inner[0] ?? []));
}

/** What a node's parent does to the context in which the node is rendered. */
export function stepInto(template: Template, node: stache.StacheNode): Step {
  const { parent } = node;
  if (parent.kind === "section")
    return sectionStep(template, parent, parent.else !== undefined && node.start >= parent.else.end);
  if (parent.kind !== "element" || node.start < parent.open.end) return undefined;
  if (node.kind === "element" && node.name === "can-template") return undefined;
  if (parent.name === "can-import" || parent.name === "can-dynamic-import")
    return push({ values: () => UNKNOWN, template });
  if (parent.name === "can-template" && parent.parent.kind === "element")
    return contentStep(template, parent.parent, attributeValue(template.text, parent, "name"));
  return contentStep(template, parent, undefined);
}

/** Outermost first. */
function stepsTo({ template, node }: Site): Step[] {
  const steps: Step[] = [];
  for (let child = node; child.parent.kind !== "template"; child = child.parent) steps.push(stepInto(template, child));
  return steps.reverse();
}
