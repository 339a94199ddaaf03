import {
  accessOf,
  bindingOf,
  canName,
  destinationsOf,
  externalOf,
  isCall,
  isClass,
  isFunction,
  isInvocation,
  literalOf,
  memberName,
  parentOf,
  scriptOf,
  type CanClass,
  type ClassMember,
  type FindingKind,
  type t,
} from "../../../../src/authoring.ts";
import { thisUses } from "../code/functions.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { dataOf } from "../data/flow.ts";
import { propOf, readProp } from "../props/prop.ts";

const THIS_IDENTITY: FindingKind = {
  id: "this-identity",
  message:
    "{class} is kept: {name} stores or compares this, which in CanJS 6 is not the object that new returns. Do that in a method.",
};

const THIS_ESCAPES: FindingKind = {
  id: "this-escapes",
  message: "In a getter or default, this is not the object that new returned. Check that it is not compared or stored.",
};

type Exposure = "none" | "unseen" | "identity";

const worst = (exposures: Exposure[]): Exposure =>
  exposures.includes("identity") ? "identity" : exposures.includes("unseen") ? "unseen" : "none";

function calledFunction(callee: t.Node): t.Function | undefined {
  const literal = literalOf(callee);
  if (!isClass(literal)) return isFunction(literal) ? literal : undefined;
  return literal.body.body.find(
    (member): member is t.ClassMethod => member.type === "ClassMethod" && member.kind === "constructor",
  );
}

/** Whether a value's identity can matter where an expression takes it. */
function exposureOf(node: t.Node, depth: number): Exposure {
  const parent = parentOf(node);
  if (!parent || accessOf(node)) return "none";
  if (parent.type === "VariableDeclarator") {
    return parent.id.type === "Identifier" ? worst(destinationsOf(node).map((use) => exposureOf(use, depth))) : "none";
  }
  if (parent.type === "BinaryExpression") return /^[=!]==?$/.test(parent.operator) ? "identity" : "none";
  if (parent.type === "ArrayExpression" || parent.type === "ObjectProperty") {
    const holder = parentOf(parent.type === "ObjectProperty" ? parentOf(parent) : parent);
    const isRendered =
      isCall(holder) &&
      (memberName(holder.callee) === "dispatch" ||
        (isCall(holder.callee) && canName(holder.callee.callee) === "stache"));
    return isRendered ? "none" : "identity";
  }
  if (!isInvocation(parent))
    return /^(AssignmentExpression|ReturnStatement|ArrowFunctionExpression)$/.test(parent.type) ? "identity" : "none";
  const method = memberName(parent.callee) ?? "";
  if (/^(indexOf|lastIndexOf|includes|has|push|unshift|add)$/.test(method)) return "identity";
  if (/^(bind|call|apply|listenTo|stopListening|forEach|map|filter)$/.test(method) || externalOf(parent.callee))
    return "none";
  const fn = calledFunction(parent.callee);
  if (!fn || depth === 0) return isCall(parent.callee) ? "none" : "unseen";
  const uses = bindingOf(fn.params[parent.arguments.indexOf(node as t.Expression)])?.references ?? [];
  return worst(uses.map((use) => exposureOf(use, depth - 1)));
}

function keepForIdentity(plan: Plan, { type, name = "" }: ClassMember): void {
  plan.of(type).reasonUnlessFolded ??= { kind: THIS_IDENTITY, details: { name } };
}

/** An ObservableObject is a proxy, and its getters and defaults get the object behind it as `this`. */
function inspectIdentity(plan: Plan, type: CanClass): void {
  for (const member of type.members.all) {
    const prop = propOf(member);
    const isGetter = member.role === "accessor" && (member.node as t.ObjectMethod).kind === "get";
    const functions = prop ? [prop.getter, prop.resolver, prop.initial?.node] : isGetter ? [member.node] : [];
    for (const use of functions.filter(isFunction).flatMap(thisUses)) {
      const exposure = exposureOf(use, 2);
      const script = scriptOf(use);
      if (exposure === "identity") keepForIdentity(plan, member);
      if (exposure !== "unseen") continue;
      plan.whenConverted(script.file, [type], () => {
        if (!plan.of(type).foldedInto) script.report(use, THIS_ESCAPES);
      });
    }
  }
}

/** So do the setters that run inside its constructor. */
function inspectSetterIdentity(plan: Plan, type: CanClass): void {
  if (type.family !== "map" || type.owner) return;
  const { open, givenKeys } = dataOf(plan, type);
  for (const member of type.members.all.filter(({ role }) => role === "prop")) {
    const { setter, initial } = readProp(member);
    const runsEarly = open || initial !== undefined || givenKeys.has(member.name ?? "");
    const uses = runsEarly && setter?.fn ? thisUses(setter.fn) : [];
    if (uses.some((use) => exposureOf(use, 2) === "identity")) keepForIdentity(plan, member);
  }
}

export const thisIdentity: Rule = {
  only: "observables",
  findings: [THIS_IDENTITY, THIS_ESCAPES],
  definition: inspectIdentity,
  conclude: inspectSetterIdentity,
};
