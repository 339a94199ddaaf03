import {
  braces,
  classOfType,
  code,
  isClassValue,
  keyName,
  memoize,
  parentOf,
  scriptOf,
  startOf,
  typeNodeOf,
  valuesOf,
  type CanClass,
  type ClassMember,
  type Script,
  type t,
  type Value,
  type Values,
} from "../../../../src/authoring.ts";
import { newMethod } from "../code/function-edits.ts";
import { isLegacy } from "../core/kinds.ts";
import { classesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { dataOf, isFlat } from "../data/flow.ts";
import { isListProp } from "../lists/recognition.ts";
import { readProp } from "../props/prop.ts";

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
  const written = [...dataOf(plan, type).writes].flatMap(([name, nodes]) =>
    nodes
      .filter((node) => !isFlat(node))
      .map((node) => ({ name, values: valuesOf(node).filter((value) => value.kind !== "deep" || isListProp(node)) })),
  );
  return [...written, ...dataOf(plan, type).bound]
    .map(({ name, values }) => ({ member: type.member(name), values }))
    .filter(({ member }) => !member || (member.role === "prop" && /^(none|deep)$/.test(readProp(member).type.kind)));
}

const guardedTypes = memoize<Plan, Set<t.Node>>(() => new Set());

const isList = (value: Value): boolean =>
  value.kind === "deep" || (value.kind === "instance" && value.type.family === "list");

/** A legacy class would make an instance of a converted type out of `null`. */
function allowNull(script: Script, typeNode: t.Node): void {
  const property = parentOf(typeNode);
  const key = property?.type === "ObjectProperty" && property.shorthand ? `${keyName(property)}: ` : "";
  script.replace(typeNode, code`${key}${script.imports.use("type", typeNode)}.maybeConvert(${typeNode})`);
}

/** A legacy class takes an ObservableArray for plain data, and copies it. */
function shareArrays({ node, bodyArgument }: CanClass): void {
  const script = scriptOf(node);
  const body = bodyArgument as t.ObjectExpression;
  const { imports, style } = script;
  const result = `return value instanceof ${imports.use("ObservableArray", body)} ? value : ${imports.use("define", body)}.types.observable(value)${style.semi}`;
  const wildcard = code`${script.quote("*")}: ${braces(script, [{ piece: newMethod("type(value)", result) }], false)}`;
  const [first] = body.properties;
  if (first) script.insert(script.statements.startWithComments(first), code`${wildcard},\n`);
  else script.insert(startOf(body) + 1, code`\n\t${wildcard}\n`);
}

/**
 * A class that stays legacy still meets converted ones. It would turn `null` into an instance of a converted type,
 * and copy an ObservableArray where it shared a DefineList.
 */
function protectNeighbour(plan: Plan, type: CanClass): void {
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

export const keptClasses: Rule = { only: "observables", stays: protectNeighbour };
