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
import { oneThis } from "../../../compat/parts/repairs.ts";
import { functionOf, thisUses } from "../code/functions.ts";
import { bringsRepairs, needRepair } from "../core/needed-repairs.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { queryingOf } from "../data/connections.ts";
import { dataOf } from "../data/flow.ts";
import { propOf } from "../props/prop.ts";

const THIS_IDENTITY: FindingKind = {
  id: "this-identity",
  message:
    "{class} is kept: {name} stores or compares this, which there is not the object that new returns in CanJS 6. Do that in init.",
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

/** Whether a prop's setter, and the value that its getter holds, come to be inside the constructor. */
function isSetEarly(plan: Plan, { type, name = "" }: ClassMember): boolean {
  const { open, givenKeys } = dataOf(plan, type);
  return open || givenKeys.has(name);
}

/** Whether the repair reaches a member. It does not where the constructor has read or set that already. */
function isRepaired(plan: Plan, member: ClassMember): boolean {
  const { type, name = "" } = member;
  const prop = propOf(member);
  const holdsValue = prop?.resolver !== undefined || (functionOf(prop?.getter)?.params.length ?? 0) > 0;
  const readsIt = (other: ClassMember): boolean => {
    const setter =
      propOf(other)?.setter?.fn ?? (other.role === "accessor" && !isGetter(other) ? other.node : undefined);
    return setter !== undefined && thisUses(setter).some((use) => memberName(accessOf(use)) === name);
  };
  const isReadEarly = type.lineage
    .flatMap((one) => one.members.all)
    .some((one) => isSetEarly(plan, one) && readsIt(one));
  return type.family === "map" && bringsRepairs(type) && !isReadEarly && !(holdsValue && isSetEarly(plan, member));
}

const isGetter = ({ role, node }: ClassMember): boolean =>
  role === "accessor" && (node as t.ObjectMethod).kind === "get";

/** The `this` of a member's getter, resolver or default. */
function lazyThisUses(member: ClassMember): t.Node[] {
  const prop = propOf(member);
  const functions = prop ? [prop.getter, prop.resolver, prop.initial?.node] : isGetter(member) ? [member.node] : [];
  return functions.filter(isFunction).flatMap(thisUses);
}

/** Whether `this` goes to other code: as a value, or to a method of the class's own. */
function leaves(use: t.Node, type: CanClass): boolean {
  const access = accessOf(use);
  return access ? type.member(memberName(access) ?? "")?.role === "method" : exposureOf(use, 2) !== "none";
}

/** An ObservableObject is a proxy, and its getters and defaults get the object behind it as `this`. */
function inspectIdentity(plan: Plan, member: ClassMember): void {
  const { type } = member;
  const uses = lazyThisUses(member);
  if (uses.length === 0) return;
  if (isRepaired(plan, member)) {
    // A connection's store keeps whichever of the two is first listened to.
    const matters = queryingOf(plan, type).queried || uses.some((use) => leaves(use, type));
    // An element is no proxy, and a view-model in its own file may be constructed too.
    if (matters && type.owner?.family !== "component") needRepair(plan, oneThis, type.node, [type]);
    return;
  }
  for (const use of uses) {
    const exposure = exposureOf(use, 2);
    const script = scriptOf(use);
    if (exposure === "identity") keepForIdentity(plan, member);
    if (exposure !== "unseen") continue;
    plan.whenConverted(script.file, [type], () => {
      if (!plan.of(type).foldedInto) script.report(use, THIS_ESCAPES);
    });
  }
}

/** So do the setters that run inside its constructor. */
function inspectSetterIdentity(plan: Plan, member: ClassMember): void {
  const prop = member.type.family === "map" && !member.type.owner ? propOf(member) : undefined;
  const setter = prop?.setter?.fn;
  const runsEarly = prop?.initial !== undefined || isSetEarly(plan, member);
  if (setter && runsEarly && thisUses(setter).some((use) => exposureOf(use, 2) === "identity"))
    keepForIdentity(plan, member);
}

export const thisIdentity: Rule = {
  only: "observables",
  findings: [THIS_IDENTITY, THIS_ESCAPES],
  conclude(plan, type) {
    for (const member of type.members.all) {
      inspectIdentity(plan, member);
      inspectSetterIdentity(plan, member);
    }
  },
};
