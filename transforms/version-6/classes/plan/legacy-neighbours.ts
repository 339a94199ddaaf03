import {
  classOfType,
  isClassValue,
  memoize,
  scriptOf,
  typeNodeOf,
  valuesOf,
  type CanClass,
  type ClassMember,
  type t,
  type Values,
} from "../../../../src/authoring.ts";
import { allowNull, shareArrays } from "../write/kept.ts";
import { boundValues } from "./callers.ts";
import { isListProp } from "./list-props.ts";
import { isFlat } from "./openness.ts";
import { isLegacy, type Plan } from "./plan.ts";
import { readProp } from "./props.ts";
import { classesAround } from "./related.ts";

/** The props of a legacy class whose type is a class of the project. */
function typedProps(type: CanClass): { node: t.Node; target: CanClass }[] {
  return type.members.all.flatMap((member) => {
    const node = member.role === "prop" ? typeNodeOf(member) : undefined;
    const target = node && node.type !== "CallExpression" ? classOfType(node, type) : undefined;
    const read = node && readProp(member).type;
    return node && target && read?.kind === "class" && !read.convertsNull ? [{ node, target }] : [];
  });
}

/** What is seen to be put into the props of a class that wrap plain data. */
function incoming(plan: Plan, type: CanClass): { member: ClassMember | undefined; values: Values }[] {
  const written = [...plan.of(type).writes].flatMap(([name, nodes]) =>
    nodes
      .filter((node) => !isFlat(node))
      .map((node) => ({ name, values: valuesOf(node).filter((value) => value.kind !== "deep" || isListProp(node)) })),
  );
  return [...written, ...(boundValues(plan).get(type) ?? [])]
    .map(({ name, values }) => ({ member: type.member(name), values }))
    .filter(({ member }) => !member || (member.role === "prop" && /^(none|deep)$/.test(readProp(member).type.kind)));
}

const guardedTypes = memoize<Plan, Set<t.Node>>(() => new Set());

const isList = (value: Values[number]): boolean =>
  value.kind === "deep" || (value.kind === "instance" && value.type.family === "list");

/**
 * A class that stays legacy still meets converted ones. It would turn `null` into an instance of a converted type,
 * and copy an ObservableArray where it shared a DefineList.
 */
export function protectNeighbour(plan: Plan, type: CanClass): void {
  const script = scriptOf(type.node);
  const canEdit = script.canEdit(type.node);
  for (const { node, target } of type.api === "define" ? typedProps(type) : []) {
    // A mixin's props stand in its own file, and several classes share them.
    const home = scriptOf(node);
    if (target.lineage.at(-1) === type.lineage.at(-1) || guardedTypes(plan).has(node)) continue;
    guardedTypes(plan).add(node);
    plan.requireEdit([target], home.file, home.canEdit(node));
    plan.afterDeciding(
      home.file,
      () => (plan.isModern(target) ? target : undefined),
      () => allowNull(home, node),
    );
  }

  const arriving = type.family === "map" && !type.member("*") ? incoming(plan, type) : [];
  const canShare =
    canEdit && type.api === "define" && type.form !== "bare" && type.bodyArgument?.type === "ObjectExpression";
  let mayGetArray = false;
  for (const { member, values } of arriving) {
    const hasBaseType = member !== undefined && readProp(member).type.kind === "deep";
    const sources = values
      .filter(isClassValue)
      .filter((value) => isLegacy(value.type) && (isList(value) || (hasBaseType && value.kind === "instance")));
    if (hasBaseType || !canShare) for (const source of sources) plan.needs(source.type, type);
    mayGetArray ||= !hasBaseType && values.some((value) => isList(value) || value.kind === "unknown");
  }
  if (!mayGetArray || !canShare) return;
  const convertedNeighbour = (): CanClass | undefined =>
    classesAround(plan, script.file).find((other) => other.family !== "component" && plan.converts(other));
  plan.afterDeciding(script.file, convertedNeighbour, () => shareArrays(type));
}
