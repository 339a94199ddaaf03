import {
  accessOf,
  baseOf,
  callOf,
  classAt,
  code,
  destinationsOf,
  exportsOf,
  isCall,
  isDiscarded,
  join,
  keyName,
  memberName,
  parentOf,
  thisOwner,
  type Base,
  type CanClass,
  type FindingKind,
  type t,
} from "../../../../src/authoring.ts";
import { CAN_MAP_TRANSFORM, isLegacy, OBJECT_TRANSFORM, SUCCESSORS } from "../core/kinds.ts";
import { isPatched } from "../core/legacy-data.ts";
import { canMix, meetsLegacyMaps } from "../can-map/around.ts";
import { classesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { isClassMethod } from "../definitions/members.ts";
import { deepClass } from "../props/deep-class.ts";
import { inspectInstanceTest, makesInstancesOf } from "./instance-tests.ts";

const LEGACY_REFERENCE: FindingKind = {
  id: "legacy-reference",
  message: "{name} is used as a value here, so it stays the legacy class. Switch to its CanJS 6 class by hand.",
};

/** The innermost legacy class whose definition holds a node. */
const holderOf = (node: t.Node): CanClass | undefined => {
  for (let current = parentOf(node); current; current = parentOf(current)) {
    const type = current.type === "CallExpression" ? classAt(current) : undefined;
    if (type?.form === "extend" && isLegacy(type)) return type;
  }
  return undefined;
};

/** `DefineMap.prototype.serialize.call(this)` and its like. */
function inspectBorrowedMethod(plan: Plan, { script, node, access }: Use, holder: CanClass, successor: string): void {
  const method = access && accessOf(access);
  const name = memberName(method) ?? "";
  const invoker = method && accessOf(method);
  const call = invoker && callOf(invoker);
  if (
    /^(setup|replace|attr|removeAttr|each|item|items|_\w+)$/.test(name) ||
    !call ||
    (name === "init" && !isDiscarded(call))
  ) {
    return plan.keep(holder, LEGACY_API, script.source(method ?? node));
  }
  const [self, ...rest] = call.arguments;
  const member = holder.members.all.find(({ value }) => value === thisOwner(node));
  const canUseSuper =
    !holder.parent &&
    memberName(invoker) === "call" &&
    self?.type === "ThisExpression" &&
    member !== undefined &&
    isClassMethod(member);
  plan.rewrite(call, [holder], () => {
    if (name === "init") script.statements.remove(parentOf(call) as t.Node);
    else if (canUseSuper) script.replace(call, code`super.${name}(${join(rest, ", ")})`);
    else script.replace(node, script.imports.use(successor, node));
  });
}

/** Whether a class is only chosen here, to be constructed later. */
function isOnlyConstructed(node: t.Node): boolean {
  let choice = node;
  while (/^(Conditional|Logical)Expression$/.test(parentOf(choice)?.type ?? "")) choice = parentOf(choice) as t.Node;
  const uses = choice === node ? [] : destinationsOf(choice);
  return uses.length > 0 && uses.every((use) => parentOf(use)?.type === "NewExpression");
}

const isInPropDefinition = (node: t.Node, holder: CanClass | undefined): boolean =>
  /^(Type|type|Default|Value)$/.test(keyName(parentOf(node)) ?? "") ||
  (parentOf(node)?.type === "ObjectProperty" &&
    (holder !== undefined || destinationsOf(parentOf(parentOf(node)) as t.Node).some((use) => holderOf(use))));

/** What is added to can-list concerns lists alone. The maps can be converted, if their nested data stays as it is. */
function keepCanLists(plan: Plan, { script, node }: Use, neighbours: readonly CanClass[]): void {
  const details = { name: "an addition to CanList.prototype" };
  for (const type of neighbours) {
    if (type.form === "bare") {
      plan.of(type).fate = "keep";
      plan.of(type).reasons.unshift({ kind: LEGACY_API, details, isToldAtCause: true });
    } else if (type.family === "list") plan.keep(type, LEGACY_API, details.name);
  }
  if (neighbours.length > 0 && script.canEdit(node) && plan.project.runs(CAN_MAP_TRANSFORM))
    script.report(node, LEGACY_API, { ...details, class: "Each plain can-map and can-list" });
}

/** A definition whose parent is chosen at run time is no class that we know, so nothing else would speak of it. */
function reportUnsureParent(plan: Plan, { script, node }: Use, { name }: Base): void {
  if (script.canEdit(node) && plan.project.runs(OBJECT_TRANSFORM)) script.report(node, LEGACY_REFERENCE, { name });
}

/** Whether a class is handed to a function, such as a plugin, whose result is extended as no class that we know. */
function isExtendedThroughCall(node: t.Node): boolean {
  const call = parentOf(node);
  if (!isCall(call) || call.callee === node) return false;
  return [call, ...destinationsOf(call)].some((use) => {
    const access = accessOf(use);
    const definition = access && memberName(access) === "extend" ? callOf(access) : undefined;
    return definition !== undefined && classAt(definition) === undefined;
  });
}

/** Looks at each mention of a legacy base class other than as the parent of a class. */
function inspectBaseUse(plan: Plan, use: Use): void {
  const { script, node, name } = use;
  const base = use.values.map(baseOf).find(Boolean);
  const successor = base && SUCCESSORS[base.name];
  const parent = parentOf(node);
  if (!base || !successor || !parent) return;
  if (use.values.length > 1) return name === "extend" ? reportUnsureParent(plan, use, base) : undefined;
  const defined = classAt(use.call ?? parent);
  const isAlias = (parent.type === "VariableDeclarator" && parent.init === node) || parent.type === "TSTypeReference";
  if (defined?.superNode === node || isAlias || isDiscarded(node) || exportsOf(node).length > 0) return;
  if (isExtendedThroughCall(node)) return reportUnsureParent(plan, use, base);
  const holder = holderOf(node);
  if (parent.type === "BinaryExpression" && parent.operator === "instanceof")
    return inspectInstanceTest(plan, use, parent, base, successor);
  if (name === "prototype" && holder) return inspectBorrowedMethod(plan, use, holder, successor);
  if (isInPropDefinition(node, holder) || (name === "keys" && base.api === "can-map")) return;
  const neighbours = holder
    ? [holder]
    : classesAround(plan, script.file).filter((type) => makesInstancesOf(type, base));
  if (base.family !== "component" && base.api === "define" && isOnlyConstructed(node)) {
    plan.whenConverted(script.file, neighbours, () => script.replace(node, deepClass(base.family, node)));
  } else if (name === "prototype" && use.access && isPatched(use.access)) {
    if (base.name === "CanList" && canMix(plan, script.file)) return keepCanLists(plan, use, neighbours);
    for (const type of neighbours) plan.keep(type, LEGACY_API, `an addition to ${base.name}.prototype`);
  } else {
    // Where can-maps stay, the module has each kind pass for the other.
    const isServed = (): boolean =>
      base.api === "can-map" && canMix(plan, script.file) && meetsLegacyMaps(plan, script.file);
    plan.whenConverted(script.file, neighbours, () => {
      if (!isServed()) script.report(node, LEGACY_REFERENCE, { name: base.name });
    });
  }
}

export const baseClasses: Rule = { findings: [LEGACY_REFERENCE], use: inspectBaseUse };
