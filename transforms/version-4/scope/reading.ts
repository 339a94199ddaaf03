// What an expression of a template gives in CanJS 3.
import {
  attributesOf,
  componentsFor,
  gather,
  memoize,
  parseExpression,
  PRIMITIVE,
  returnValues,
  UNKNOWN,
  viewModelOf,
  type expression,
  type stache,
  type Template,
  type Values,
} from "../../../src/authoring.ts";
import { type Site } from "../../common/sites.ts";
import { isEventBinding, propBindingOf, referenceName } from "./attributes.ts";
import { chainsAt } from "./chains.ts";
import { functionsAmong, itemsOf, judge, presenceIn, readProperty, type Reading } from "./data.ts";
import type { Chain, Frame } from "./frames.ts";
import { pathOf, readKey, type Key, type Segment } from "./keys.ts";

/** The depths of the frames that may answer for a name, as far as the first that is sure to. */
export interface Holders {
  possible: number[];
  certain: number | undefined;
}

export function holdersIn(chain: Chain, name: string, from: number, template: Template): Holders {
  const possible: number[] = [];
  for (const [depth, frame] of chain.entries()) {
    if (depth < from) continue;
    const presence = frame.aliases?.has(name) ? "yes" : presenceIn(frame.values(), name, template.file.project);
    if (presence !== "no") possible.push(depth);
    if (presence === "yes") return { possible, certain: depth };
  }
  return { possible, certain: undefined };
}

const boundValues = new WeakMap<stache.Attribute, Values>();

export function valueBoundBy({ template, node }: Site<stache.Attribute>): Values {
  if (!node.value || propBindingOf(template, node)?.direction === "text") return PRIMITIVE;
  if (!boundValues.has(node))
    boundValues.set(node, []).set(node, evaluate({ template, node }, parseExpression(template.text, node.value)));
  return boundValues.get(node) as Values;
}

const read = (owners: Values, name: string, template: Template): Reading =>
  judge(
    owners,
    name,
    gather(owners, (owner) => readProperty(owner, name, valueBoundBy)),
    template,
  );

const data = (values: Values): Reading => ({ values, isFunction: "no", functions: [] });

/** What stache goes on with after a reading. */
const resultOf = ({ values }: Reading): Values =>
  gather(values, (value) => {
    const [fn] = functionsAmong([value]);
    return fn ? returnValues(fn) : [value];
  });

function readPath(owners: Values, path: readonly Segment[], template: Template): Reading[] {
  let current = owners;
  return path.map(({ name, isHeld }) => {
    const reading = read(current, name, template);
    current = isHeld ? reading.values : resultOf(reading);
    return reading;
  });
}

function search(site: Site, name: string, up: number): Reading {
  const frames = chainsAt(site).flatMap((chain) => {
    const { possible, certain } = holdersIn(chain, name, up, site.template);
    return (certain === undefined ? possible : [certain]).map((depth) => chain[depth] as Frame);
  });
  const alias = frames[0]?.aliases?.get(name);
  if (alias || frames.length === 0) return data(alias?.() ?? UNKNOWN);
  return read(
    gather(frames, (frame) => frame.values()),
    name,
    site.template,
  );
}

/** The view-models that tags export to `scope.vars`, by name. */
const exportedViewModels = memoize((template: Template) => {
  const variables = new Map<string | undefined, Values>();
  for (const attribute of template.elements.flatMap(attributesOf)) {
    const isWhole = /^(this|\.)$/.test(propBindingOf(template, attribute)?.prop ?? "") && attribute.value;
    const name = isWhole ? /[^*.]*$/.exec(template.source(isWhole))?.[0] : referenceName(attribute);
    const viewModels = name ? componentsFor(attribute.element.name, template.file).map(viewModelOf) : [];
    if (viewModels[0]) variables.set(name, [viewModels[0].as("instance")]);
  }
  return variables;
});

function readScope(site: Site, [first, ...rest]: readonly Segment[]): Reading[] {
  const { template } = site;
  if (!first) return [];
  if (first.name === "vars" && rest[0]) {
    const variable = exportedViewModels(template).get(rest[0].name) ?? UNKNOWN;
    return [data(UNKNOWN), data(variable), ...readPath(variable, rest.slice(1), template)];
  }
  const frameIn = (chain: Chain): Frame | undefined =>
    first.name === "top"
      ? chain.findLast((frame) => frame.isViewModel)
      : (chain.find((frame) => frame.isViewModel) ?? (first.name === "root" ? chain.at(-1) : undefined));
  if (!/^(root|vm|top)$/.test(first.name)) return [first, ...rest].map(() => data(UNKNOWN));
  const owners = gather(chainsAt(site), (chain) => frameIn(chain)?.values() ?? UNKNOWN);
  return [data(owners), ...readPath(owners, rest, template)];
}

const contextAt = (site: Site, up: number): Values => gather(chainsAt(site), (chain) => chain[up]?.values() ?? UNKNOWN);

/** One reading for each segment of a key. */
export function readingsOf(site: Site, { origin, up, path }: Key): Reading[] {
  const [first, ...rest] = path;
  if (origin === "scope") return readScope(site, path);
  if (origin === "context" || !first) return readPath(contextAt(site, up), path, site.template);
  const head = search(site, first.name, up);
  return [head, ...readPath(first.isHeld ? head.values : resultOf(head), rest, site.template)];
}

/** One reading for each segment of the `a.b` in `f().a.b` or `list[0].a.b`. */
export const readingsOfMember = (site: Site, { object, key }: expression.Member): Reading[] =>
  readPath(evaluate(site, object), pathOf(key), site.template);

export function evaluate(site: Site, part: expression.Expression): Values {
  switch (part.kind) {
    case "literal":
      return PRIMITIVE;
    case "lookup": {
      const key = readKey(part.key, isEventBinding(site.node));
      const last = readingsOf(site, key).at(-1);
      if (!last) return key.origin === "scope" ? UNKNOWN : contextAt(site, key.up);
      return key.path.at(-1)?.isHeld ? last.values : resultOf(last);
    }
    case "member": {
      const last = readingsOfMember(site, part).at(-1);
      return last ? resultOf(last) : UNKNOWN;
    }
    case "call":
      return evaluate(site, part.callee);
    case "bracket":
      return part.object && part.index.kind === "literal" ? itemsOf(evaluate(site, part.object)) : UNKNOWN;
    default:
      return UNKNOWN;
  }
}
