// Templates: text, sections, loops, slots and the tags of other components.
import { code, type Part, part } from "./code.ts";
import { bindings, button, input } from "./controls.ts";
import type { Dice } from "./dice.ts";
import { inside, isField, isShown, keyOf, type NodeKind, type Scope, withContext } from "./scopes.ts";
import { fits, type Place, placeOf, shapeOf, somePlace } from "./shapes.ts";

const text: NodeKind = (dice, { roots }) => {
  const place = somePlace(dice, roots, isShown);
  const list = dice.chance(0.15) && placeOf(dice, roots, "list");
  const key = list ? `${keyOf(dice, list)}.length` : place && keyOf(dice, place);
  return key && dice.pick(`[{{${key}}}]`, `[{{${key}}}]`, `<i title="{{${key}}}"></i>`, `<i title:from="${key}"></i>`);
};

const condition: NodeKind = (dice, scope) => {
  const place = somePlace(dice, scope.roots, isField);
  if (!place) return undefined;
  const other = dice.chance(0.3) && somePlace(dice, scope.roots, (one) => isField(one) && fits(one.type, place.type));
  const helper = other ? "eq" : dice.pick("if", "if", "unless");
  const key =
    keyOf(dice, place) +
    (other ? `, ${keyOf(dice, other)}` : place.type.kind === "list" ? dice.pick("", ".length") : "");
  const otherwise = dice.chance(0.4) ? part(code`{{else}}${nodes(dice, inside(scope))}`) : "";
  return code`{{#${helper}(${key})}}${nodes(dice, inside(scope))}${otherwise}{{/${helper}}}`;
};

const loop: NodeKind = (dice, scope) => {
  const list = placeOf(dice, scope.roots, "list");
  if (!list) return undefined;
  const { item } = list.type;
  const name = dice.name("row");
  const [open, close, inner, path] = dice.chance(0.75)
    ? [`for(${name} of ${keyOf(dice, list)})`, "for", inside(scope, { path: name, type: item }), name]
    : [`each(${keyOf(dice, list)})`, "each", withContext(scope, item), "this"];
  const label = part(`({{${path}${item.kind === "map" ? ".name" : ""}}})`);
  const extras = dice.several(0, 1, () => part(dice.pick("<input>", "{{scope.index}}")));
  return code`{{#${open}}}${label}${extras}${nodes(dice, inner)}${part(dice.pick("", "{{else}}empty"))}{{/${close}}}`;
};

const context: NodeKind = (dice, scope) => {
  const place = placeOf(dice, scope.roots, "map");
  if (!place) return undefined;
  const key = keyOf(dice, place);
  if (dice.chance(0.5))
    return code`{{#if(${key})}}{{#with(${key})}}${nodes(dice, withContext(scope, place.type))}{{/with}}{{/if}}`;
  const path = dice.name("local");
  return code`{{let ${path} = ${key}}}${nodes(dice, inside(scope, { path, type: place.type }))}`;
};

const choice: NodeKind = (dice, scope) => {
  const place = placeOf(dice, scope.roots, "number");
  const branch = (name: string, given = "") =>
    part(code`{{#${name}(${given})}}${nodes(dice, inside(scope))}{{/${name}}}`);
  return place && code`{{#switch(${keyOf(dice, place)})}}${branch("case", "1")}${branch("default")}{{/switch}}`;
};

const partial: NodeKind = (dice, scope) => {
  const place = placeOf(dice, scope.roots, "map");
  if (!place || scope.depth > 0) return undefined;
  const name = dice.name("partial");
  const body = nodes(dice, { roots: [{ path: "this", type: place.type }], depth: 1, tags: scope.tags });
  return code`{{<${name}}}${body}{{/${name}}}{{#if(${keyOf(dice, place)})}}{{${name}(${keyOf(dice, place)})}}{{/if}}`;
};

const wrapper: NodeKind = (dice, scope) => code`<div>${nodes(dice, { ...scope, depth: scope.depth || 1 })}</div>`;

const queryResult: NodeKind = (dice, scope) => {
  const queries = ({ type }: Place) => shapeOf(type)?.methods.filter(({ returns }) => returns) ?? [];
  const owner = somePlace(dice, scope.roots, (place) => queries(place).length);
  const { name, returns } = (owner && dice.among(queries(owner))) ?? {};
  if (!owner || !returns) return undefined;
  const result = { path: `${owner.path}.${name}()`, type: returns };
  return dice.pick(text, loop)(dice, { ...inside(scope), roots: [result] });
};

/** The scope of what fills a slot. */
function withPassed(scope: Scope, passed: Place | undefined): Scope {
  if (!passed) return inside(scope);
  return passed.path === "this" ? withContext(scope, passed.type) : inside(scope, passed);
}

const child: NodeKind = (dice, scope) => {
  const tag = dice.among(scope.tags);
  if (!tag) return undefined;
  const templates = tag.slots.map(({ name, passes }) => {
    const inner = withPassed(scope, passes);
    return dice.chance(0.8)
      ? part(code`<can-template name="${name}">${nodes(dice, { ...inner, host: undefined })}</can-template>`)
      : "";
  });
  const content = tag.takesContent && dice.chance(0.8) ? nodes(dice, inside(scope)) : "";
  return code`<${tag.name}${bindings(dice, tag, scope.roots)}>${templates}${content}</${tag.name}>`;
};

const slot: NodeKind = (dice, scope) => {
  const { host } = scope;
  if (!host || host.slots.length > 1) return undefined;
  const fallback = (inner: Scope) => part((dice.chance(0.5) && text(dice, inner)) || "");
  if (!host.takesContent && dice.chance(0.5)) {
    host.takesContent = true;
    return code`<content>${fallback(scope)}</content>`;
  }
  const name = dice.name("slot");
  const place = dice.chance(0.7) ? somePlace(dice, scope.roots, isField) : undefined;
  const isSettable = place?.isSettable && dice.chance(0.4);
  const path = !isSettable && place?.type.kind === "map" && dice.chance(0.3) ? "this" : "passed";
  const passes = place && { path, type: place.type, isSettable };
  host.slots.push({ name, passes });
  const binding = place ? ` ${path}:${isSettable ? "bind" : "from"}="${keyOf(dice, place)}"` : "";
  return code`<can-slot name="${name}"${binding}>${fallback(withPassed(scope, passes))}</can-slot>`;
};

const LEAVES = [text, text, text, input, input, button, button, slot];
const BRANCHES = [
  condition,
  condition,
  loop,
  loop,
  loop,
  context,
  choice,
  partial,
  wrapper,
  queryResult,
  child,
  child,
  child,
  child,
];

export function nodes(dice: Dice, scope: Scope): Part[] {
  const kinds = scope.depth < 2 ? [...LEAVES, ...BRANCHES] : LEAVES;
  const [min, max] = scope.depth === 0 ? [3, 6] : [1, 2];
  return dice.several(min, max, () => {
    const node = dice.attempt(...kinds.map((kind) => () => kind(dice, scope)));
    return node ? part(scope.depth === 0 ? code`\n    ${node}` : node) : undefined;
  });
}
