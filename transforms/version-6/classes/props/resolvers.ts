import {
  assignmentTo,
  constantString,
  enclosingFunction,
  isCall,
  keyName,
  parentOf,
  scriptOf,
  type CanClass,
  type FindingKind,
  type t,
} from "../../../../src/authoring.ts";
import { rememberedValues } from "../../../compat/parts/repairs.ts";
import { functionOf } from "../code/functions.ts";
import { isObservable } from "../core/kinds.ts";
import { bringsRepairs, needRepair } from "../core/needed-repairs.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { propOf } from "./prop.ts";

const UNBOUND_RESOLVER: FindingKind = {
  id: "unbound-resolver",
  message:
    "{class} is kept: CanJS 6 forgets the value of {name} when nothing listens to it. Call resolve() at the start of value().",
};

const RESOLVER_READ: FindingKind = {
  id: "resolver-read",
  message:
    "Unless {name} is bound here, CanJS 6 has forgotten its last value. Call resolve() at the start of its value().",
};

/** Whether a resolver gives a value as soon as it is bound. */
function resolvesAtOnce(fn: t.Function, depth = 2): boolean {
  const statements = fn.body.type === "BlockStatement" ? fn.body.body : [];
  const resolves = (node: t.Node | null | undefined): boolean => {
    if (node?.type === "IfStatement") return resolves(node.consequent) && resolves(node.alternate);
    if (node?.type === "BlockStatement") return node.body.some(resolves);
    const call = node?.type === "ExpressionStatement" ? node.expression : node;
    if (!isCall(call)) return false;
    const called = functionOf(call.callee);
    return (
      /\bresolve$/.test(scriptOf(call).source(call.callee)) ||
      (called !== undefined && depth > 0 && resolvesAtOnce(called, depth - 1))
    );
  };
  return statements.some(resolves) || resolves(fn.body);
}

function isForgetful(type: CanClass, name: string | undefined): boolean {
  const resolver = propOf(type.member(name ?? ""))?.resolver;
  return resolver !== undefined && !resolvesAtOnce(resolver);
}

/** What a getter or a resolver reads is bound while it is. */
function isInGetter(node: t.Node): boolean {
  const fn = enclosingFunction(node);
  if (!fn) return false;
  return (
    ("kind" in fn && fn.kind === "get") ||
    /^(get|value)$/.test(keyName(fn) ?? keyName(parentOf(fn)) ?? "") ||
    isInGetter(fn)
  );
}

function inspectResolverUse(plan: Plan, use: Use, type: CanClass): void {
  const { name = "", call, access } = use;
  const unbound = /^(off|unbind|removeEventListener|stopListening)$/.test(name)
    ? constantString(call?.arguments[0])
    : undefined;
  if (isForgetful(type, unbound)) plan.keep(type, UNBOUND_RESOLVER, unbound);
  if (!access || isInGetter(access) || assignmentTo(access) || !isForgetful(type, name)) return;
  plan.report(access, [type], RESOLVER_READ, { name });
}

/** CanJS 6 forgets what a `value()` resolver gave once nothing listens to it. A class that can import gets a repair. */
export const resolvers: Rule = {
  findings: [UNBOUND_RESOLVER, RESOLVER_READ],
  definition(plan, type) {
    if (type.members.all.some(({ name }) => isForgetful(type, name)))
      needRepair(plan, rememberedValues, type.node, [type], { isShown: false });
  },
  use(plan, use) {
    if (use.access)
      for (const type of use.legacy("instance"))
        if (isObservable(type) && !bringsRepairs(type)) inspectResolverUse(plan, use, type);
  },
};
