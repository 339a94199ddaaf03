import {
  accessOf,
  assignmentTo,
  baseOf,
  callOf,
  classAt,
  code,
  isMerge,
  join,
  destinationsOf,
  exportsOf,
  isClassValue,
  isDiscarded,
  keyName,
  memberName,
  parentOf,
  soleValue,
  thisOwner,
  valuesOf,
  type Base,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { findingKind } from "../findings.ts";
import { OBJECT_TRANSFORM, SUCCESSORS } from "../names.ts";
import { deepClass } from "../write/bare.ts";
import { isClassMethod } from "./definition.ts";
import { isLegacy, type Plan } from "./plan.ts";
import { classesAround } from "./related.ts";
import type { Use } from "./uses.ts";

/** The innermost legacy class whose definition holds a node. */
const holderOf = (node: t.Node): CanClass | undefined => {
  for (let current = parentOf(node); current; current = parentOf(current)) {
    const type = current.type === "CallExpression" ? classAt(current) : undefined;
    if (type?.form === "extend" && isLegacy(type)) return type;
  }
  return undefined;
};

/** Whether nested data, or instances, of a class passed `instanceof` for a base class. */
const makesInstancesOf = (type: CanClass, base: Base): boolean =>
  type.api === base.api && (base.family === "component" || type.family !== "component");

/** The test `x instanceof Successor` that stands beside a legacy test. */
function modernTwin(script: Script, test: t.BinaryExpression, successor: string): t.Node | undefined {
  const either = parentOf(test);
  const twin =
    either?.type === "LogicalExpression" && either.operator === "||" && either.right === test ? either.left : undefined;
  const isTwin =
    twin?.type === "BinaryExpression" &&
    script.source(twin.left) === script.source(test.left) &&
    baseOf(soleValue(twin.right))?.name === successor;
  return isTwin ? twin : undefined;
}

function inspectInstanceTest(
  plan: Plan,
  { script, node }: Use,
  test: t.BinaryExpression,
  base: Base,
  successor: string,
): void {
  const known = valuesOf(test.left)
    .filter(isClassValue)
    .map(({ type }) => type);
  const twin = modernTwin(script, test, successor);
  const candidates = (): CanClass[] =>
    [...known, ...classesAround(plan, script.file)].filter((type) => isLegacy(type) && makesInstancesOf(type, base));
  if (!twin)
    plan.requireEdit(valuesOf(test.left).every(isClassValue) ? known : candidates(), script.file, script.canEdit(test));
  // Classes outside the selection may be converted later, so the test learns of their new base class now.
  const cause = (): CanClass | undefined => candidates().find((type) => /^(convert|wait)$/.test(plan.of(type).fate));
  plan.afterDeciding(script.file, cause, () => {
    const isMixed = candidates().some((type) => !plan.converts(type));
    if (twin && !isMixed) script.replace(parentOf(test) as t.Node, twin);
    else if (!twin && !isMixed) script.replace(node, script.imports.use(successor, node));
    else if (!twin) {
      const modern = script.imports.use(successor, node);
      const either = code`${script.source(test.left)} instanceof ${modern} || ${test}`;
      const standsAlone =
        /^(IfStatement|ReturnStatement|VariableDeclarator|CallExpression)$/.test(parentOf(test)?.type ?? "") ||
        test.extra?.parenthesized;
      script.replace(test, standsAlone ? either : code`(${either})`);
    }
  });
}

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
    return plan.keep(holder, "legacy-api", script.source(method ?? node));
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

/** A definition whose parent is chosen at run time is no class that we know, so nothing else would speak of it. */
function reportUnsureParent(plan: Plan, { script, node }: Use, { name }: Base): void {
  if (script.canEdit(node) && plan.project.runs(OBJECT_TRANSFORM))
    script.report(node, findingKind("legacy-reference"), { name });
}

/** Looks at each mention of a legacy base class other than as the parent of a class. */
export function inspectBaseUse(plan: Plan, use: Use): void {
  const { script, node, name } = use;
  const base = use.values.map(baseOf).find(Boolean);
  const successor = base && SUCCESSORS[base.name];
  const parent = parentOf(node);
  if (!base || !successor || !parent) return;
  if (use.values.length > 1) return name === "extend" ? reportUnsureParent(plan, use, base) : undefined;
  const defined = classAt(use.call ?? parent);
  const isAlias = (parent.type === "VariableDeclarator" && parent.init === node) || parent.type === "TSTypeReference";
  if (defined?.superNode === node || isAlias || isDiscarded(node) || exportsOf(node).length > 0) return;
  const holder = holderOf(node);
  if (parent.type === "BinaryExpression" && parent.operator === "instanceof")
    return inspectInstanceTest(plan, use, parent, base, successor);
  if (name === "prototype" && holder) return inspectBorrowedMethod(plan, use, holder, successor);
  if (isInPropDefinition(node, holder) || (name === "keys" && base.api === "can-map")) return;
  const neighbours = holder
    ? [holder]
    : classesAround(plan, script.file).filter((type) => makesInstancesOf(type, base));
  if (base.family !== "component" && base.api === "define" && isOnlyConstructed(node)) {
    plan.whenConverted(script.file, neighbours, () => script.replace(node, deepClass(script, base.family, node)));
  } else if (name === "prototype" && isPatched(use)) {
    for (const type of neighbours) plan.keep(type, "legacy-api", `an addition to ${base.name}.prototype`);
  } else
    plan.whenConverted(script.file, neighbours, () =>
      script.report(node, findingKind("legacy-reference"), { name: base.name }),
    );
}

const isPatched = ({ access }: Use): boolean =>
  access !== undefined && (isMerge(parentOf(access)) || assignmentTo(accessOf(access) ?? access) !== undefined);
