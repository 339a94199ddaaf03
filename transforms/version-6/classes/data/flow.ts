import {
  append,
  classOfType,
  isPrimitive,
  itemTypeNode,
  keyName,
  literalOf,
  memberValue,
  typeNodeOf,
  valuesOf,
  type CanClass,
  type t,
  type Value,
  type Values,
} from "../../../../src/authoring.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Plan } from "../core/plan.ts";
import { declares } from "../definitions/statics.ts";

/** What is seen to reach the instances of a class. */
export const dataOf = classFacts(() => ({
  /** Data that we cannot see reaches it. */
  open: false,
  /** Objects or arrays get into it. */
  nests: false,
  /** What is assigned to each key, or passed for it. */
  writes: new Map<string, t.Node[]>(),
  /** What templates bind into its props. */
  bound: [] as { name: string; values: Values }[],
  /** Undeclared keys that are given through the constructor, `set` or `assign`, which made them props. */
  dataKeys: new Set<string>(),
  /** Every key that is given that way, declared or not. */
  givenKeys: new Set<string>(),
}));

/** The class that one of a class's props converts to. */
export function propClass(type: CanClass, name: string): CanClass | undefined {
  const member = type.member(name) ?? (type.family === "map" ? type.member("*") : undefined);
  const node = member && typeNodeOf(member);
  return node && classOfType(node, member.type);
}

export function itemClass(list: CanClass): CanClass | undefined {
  const node = itemTypeNode(list);
  return node && classOfType(node, (list.member("#") ?? list.member("*"))?.type ?? list);
}

/** Notes that data which we cannot see reaches a class, and through it the types of its props and items. */
export function open(plan: Plan, start: CanClass | undefined): void {
  const pending = start ? [start] : [];
  for (let type = pending.pop(); type; type = pending.pop()) {
    const data = dataOf(plan, type);
    if (data.open) continue;
    data.open = data.nests = true;
    const owner = type;
    const names = type.lineage.flatMap((one) => [...one.members.named.keys()]);
    const inner = [
      ...names.map((name) => propClass(owner, name)),
      type.family === "list" ? itemClass(type) : undefined,
    ];
    pending.push(...inner.filter((one) => one !== undefined));
  }
}

export const isFlatValue = (value: Value): boolean =>
  value.kind === "primitive" || (value.kind === "node" && !/^(Object|Array)Expression$/.test(value.node.type));

/** Whether an expression is certain to be no object or array. */
export const isFlat = (node: t.Node): boolean => isPrimitive(node) || valuesOf(node).every(isFlatValue);

/** Notes that a value is put into one key of a class's instances. */
export function feedKey(plan: Plan, type: CanClass, name: string, value: t.Node, depth = 0): void {
  dataOf(plan, type).nests ||= !isFlat(value);
  append(dataOf(plan, type.member(name)?.type ?? type).writes, name, value);
  feed(plan, propClass(type, name), value, depth + 1);
}

export function feedItem(plan: Plan, list: CanClass, value: t.Node, depth = 0): void {
  if (value.type === "SpreadElement") return feed(plan, list, value.argument, depth + 1);
  dataOf(plan, list).nests ||= !isFlat(value);
  feed(plan, itemClass(list), value, depth + 1);
}

const DEEPEST_DATA = 30;

/** Notes that an instance of a class is built, or filled, from a value. */
export function feed(plan: Plan, type: CanClass | undefined, data: t.Node | undefined, depth = 0): void {
  if (!type || !data || isPrimitive(data) || dataOf(plan, type).open) return;
  const values = valuesOf(data);
  if (values.length > 0 && values.every((value) => value.kind === "instance" && value.type.lineage.includes(type)))
    return;
  // A literal that has a name may be changed before it gets here.
  const literal = literalOf(data) === data && depth < DEEPEST_DATA ? data : undefined;
  if (literal?.type === "ArrayExpression" && type.family === "list") {
    for (const element of literal.elements) if (element) feedItem(plan, type, element, depth);
  } else if (literal?.type === "ObjectExpression" && literal.properties.every((one) => keyName(one) !== undefined)) {
    for (const property of literal.properties as t.ObjectMember[])
      feedData(plan, type, keyName(property) as string, memberValue(property), depth);
  } else open(plan, type);
}

/** Notes a key that is given as data, which adds it as a prop if it is not declared. */
export function feedData(plan: Plan, type: CanClass, name: string, value: t.Node, depth = 0): void {
  const role = type.member(name)?.role;
  for (const one of type.lineage) dataOf(plan, one).givenKeys.add(name);
  if (role === undefined || role === "method") dataOf(plan, type).dataKeys.add(name);
  feedKey(plan, type, name, value, depth);
}

/** The keys that a class does not declare, and that its instances get through `.attr()`, `set` or `assign`. */
export const keysAddedTo = (plan: Plan, type: CanClass): string[] =>
  type.lineage.flatMap((one) => [...dataOf(plan, one).dataKeys]).filter((name) => !declares(type, name));
