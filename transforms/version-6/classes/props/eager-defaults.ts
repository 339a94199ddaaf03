import {
  classesOf,
  componentsUsing,
  globalName,
  isCall,
  isMember,
  isPrimitive,
  memoize,
  returnsOf,
  scriptOf,
  soleValue,
  type CanClass,
  type FindingKind,
  type t,
} from "../../../../src/authoring.ts";
import { functionOf } from "../code/functions.ts";
import { isStable } from "../code/stable-expressions.ts";
import type { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { subclassesOf } from "../definitions/inheritance.ts";
import { propOf, type Prop } from "./prop.ts";

const LAZY_DEFAULT: FindingKind = {
  id: "lazy-default",
  message:
    "The setter of {name} now gets its default when {name} is first read, not when the map is made. Assign it in init instead.",
};

const ownProps = (type: CanClass): Prop[] => type.members.all.flatMap((member) => propOf(member) ?? []);

const hasEffects = (fn: t.Function): boolean =>
  scriptOf(fn)
    .nodesIn(fn, "ExpressionStatement")
    .some(({ expression }) =>
      expression.type === "AssignmentExpression"
        ? isMember(expression.left)
        : isCall(expression) && isMember(expression.callee),
    );

/** A can-map ran these setters on their defaults as it was made. An ObservableObject waits for the first read. */
const effectfulDefaults = memoize((type: CanClass): Prop[] =>
  type.api === "can-map"
    ? ownProps(type).filter(({ initial, setter }) => initial && setter?.fn && hasEffects(setter.fn))
    : [],
);

const hasPrimitiveDefault = ({ initial }: Prop): boolean => initial?.kind === "value" && isPrimitive(initial.node);

/** The props whose defaults the new class's constructor passes, so that their setters run at once and in order. */
export function eagerDefaults(plan: Plan, type: CanClass): Prop[] {
  const effectful = effectfulDefaults(type);
  if (effectful.length === 0 || !effectful.every(hasPrimitiveDefault) || type.family !== "map") return [];
  const standsAlone = !type.parent && subclassesOf(plan, type).length === 0 && componentsUsing(type).length === 0;
  return standsAlone ? ownProps(type).filter(hasPrimitiveDefault) : [];
}

/** Whether a default function gives the same, and does nothing else, whenever it runs. */
function isTimeless(fn: t.Function): boolean {
  const isConstant = (node: t.Node): boolean =>
    node.type === "NewExpression"
      ? classesOf(node, "instance").length > 0 && node.arguments.every(isStable)
      : isStable(node);
  return (fn.body.type !== "BlockStatement" || fn.body.body.length === 1) && returnsOf(fn).every(isConstant);
}

/** The statements that run a can-map's default functions as it is made, where it matters when they run. */
export function defaultReads({ script }: Draft, type: CanClass): string[] {
  const isTimely = ({ initial, getter, resolver }: Prop): boolean => {
    const fn = functionOf(initial?.node);
    const isDate = globalName(soleValue(initial?.node))?.startsWith("Date") ?? false;
    return !getter && !resolver && (fn ? !isTimeless(fn) : isDate);
  };
  const props = type.api === "can-map" ? ownProps(type).filter(isTimely) : [];
  return props.map(({ member: { name = "" } }) => `this.get(${script.quote(name)})`);
}

function inspectEagerDefaults(plan: Plan, type: CanClass): void {
  for (const { member } of effectfulDefaults(type)) {
    const script = scriptOf(member.node);
    plan.whenConverted(script.file, [type], () => {
      if (eagerDefaults(plan, type).length === 0) script.report(member.node, LAZY_DEFAULT, { name: member.name ?? "" });
    });
  }
}

export const lazyDefaults: Rule = { only: "observables", findings: [LAZY_DEFAULT], definition: inspectEagerDefaults };
