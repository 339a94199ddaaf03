import {
  accessOf,
  assignmentTo,
  bindingOf,
  callOf,
  code,
  contains,
  destinationsOf,
  isCall,
  isFunction,
  isInvocation,
  isMember,
  literalOf,
  memberName,
  parentOf,
  returnsOf,
  type t,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { sharingObjects } from "../../../compat/parts/data-helpers.ts";
import { functionOf } from "../code/functions.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import { isUnknown, type Use } from "../core/uses.ts";
import { isFlat, itemClass } from "../data/flow.ts";
import { aliased } from "../lists/recognition.ts";
import { isCanMap } from "./around.ts";

/** The callback with which a call makes an array. */
const mapperOf = (node: t.Node): t.Function | undefined =>
  isCall(node) && memberName(node.callee) === "map" ? functionOf(node.arguments[0]) : undefined;

function putInto(use: t.Node): readonly t.Node[] {
  const access = accessOf(use);
  if (!access) return [];
  if (/^(push|unshift)$/.test(memberName(access) ?? "")) return callOf(access)?.arguments ?? [];
  const assigned = assignmentTo(access)?.right;
  return assigned ? [assigned] : [];
}

/** The expressions whose values an object or an array holds: those that it is made with, and those put into it. */
function heldBy(object: t.Node): t.Node[] {
  const mapper = mapperOf(object);
  const written =
    object.type === "ObjectExpression"
      ? object.properties.flatMap((one) => (one.type === "ObjectProperty" ? [one.value] : []))
      : object.type === "ArrayExpression"
        ? object.elements.filter((one) => one !== null)
        : [];
  return [...(mapper ? returnsOf(mapper) : written), ...destinationsOf(object).flatMap(putInto)];
}

/** What tells one object from another: where it is made, or the name of one that the code does not show. */
function identityOf(node: t.Node, isRoot: boolean): t.Node | undefined {
  if (mapperOf(aliased(node))) return aliased(node);
  // A call makes a new object each time.
  const literal = isInvocation(node) && !isRoot ? undefined : literalOf(node);
  if (literal) return /^(Object|Array)Expression$/.test(literal.type) ? literal : undefined;
  return isUnknown(node) ? bindingOf(node)?.identifier : undefined;
}

/** The loop or callback that runs an expression many times for one piece of data. */
function loopAround(node: t.Node, data: t.Node): t.Node | undefined {
  for (let outer = parentOf(node); outer && !contains(outer, data); outer = parentOf(outer)) {
    const parent = parentOf(outer);
    const isCallback = isFunction(outer) && isCall(parent) && /^(map|forEach)$/.test(memberName(parent.callee) ?? "");
    if (isCallback || /^(For\w*|(Do)?While)Statement$/.test(outer.type)) return outer;
  }
  return undefined;
}

/** Whether it is `table[row.key]`, which gives the same object for many rows. */
const isLookup = (node: t.Node): boolean => isMember(node) && node.computed && isMember(node.property) && !isFlat(node);

/** The places where some data is seen to hold an object again, itself included if it holds itself. */
function repeatsIn(data: t.Node): t.Node[] {
  const seen = new Set<t.Node>();
  const repeats: t.Node[] = [];
  const pending = [data];
  for (const node of pending) {
    const object = identityOf(node, node === data);
    const loop = node === data ? undefined : loopAround(node, data);
    if (object ? seen.has(object) || (loop && !contains(loop, object)) : loop && isLookup(node)) repeats.push(node);
    if (!object || seen.has(object)) continue;
    seen.add(object);
    if (object.type !== "Identifier") pending.push(...heldBy(object));
  }
  return repeats;
}

/** The data of which a use makes one tree of maps. */
function treeGiven({ node, name, call }: Use): t.Node | undefined {
  if (node.type === "NewExpression") return node.arguments[0];
  return name === "attr" ? call?.arguments[1] : undefined;
}

/** A can-map made one map of an object that its data held in several places. */
export const sharedObjects: Rule = {
  use(plan, use) {
    const data = treeGiven(use);
    const types = data ? use.legacy("instance", "deep").filter(isCanMap) : [];
    const repeats = data && types.length > 0 ? repeatsIn(data) : [];
    const root = data && repeats.length > 0 ? identityOf(data, true) : undefined;
    // The helper would make an untyped map of a typed list's item.
    const typedItems = root && types.some((type) => type.family === "list" && itemClass(type)) ? heldBy(root) : [];
    if (!data || repeats.every((one) => typedItems.includes(one))) return;
    const wrap = (): void => use.script.replace(data, code`${useHelper(sharingObjects, data)}(${data})`);
    const isOwnData = parentOf(data)?.type === "NewExpression" && repeats.some((one) => literalOf(one) === root);
    if (isOwnData) for (const type of types) plan.keep(type, LEGACY_API, "data that holds itself");
    else plan.rewrite(data, types, wrap);
  },
};
