import {
  componentsUsing,
  isCall,
  isMember,
  isPrimitive,
  memoize,
  scriptOf,
  type CanClass,
  type t,
} from "../../../../src/authoring.ts";
import { findingKind } from "../findings.ts";
import type { Plan } from "./plan.ts";
import { readProp, type Prop } from "./props.ts";

const propsOf = (type: CanClass): Prop[] => type.members.all.filter(({ role }) => role === "prop").map(readProp);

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
    ? propsOf(type).filter(({ initial, setter }) => initial && setter?.fn && hasEffects(setter.fn))
    : [],
);

const hasPrimitiveDefault = ({ initial }: Prop): boolean => initial?.kind === "value" && isPrimitive(initial.node);

/** The props whose defaults the new class's constructor passes, so that their setters run at once and in order. */
export function eagerDefaults(plan: Plan, type: CanClass): Prop[] {
  const effectful = effectfulDefaults(type);
  if (effectful.length === 0 || !effectful.every(hasPrimitiveDefault) || type.family !== "map") return [];
  const standsAlone = !type.parent && plan.of(type).subclasses.length === 0 && componentsUsing(type).length === 0;
  return standsAlone ? propsOf(type).filter(hasPrimitiveDefault) : [];
}

export function inspectEagerDefaults(plan: Plan, type: CanClass): void {
  for (const { member } of effectfulDefaults(type)) {
    const script = scriptOf(member.node);
    plan.whenConverted(script.file, [type], () => {
      if (eagerDefaults(plan, type).length === 0)
        script.report(member.node, findingKind("lazy-default"), { name: member.name ?? "" });
    });
  }
}
