import {
  assignmentTo,
  canName,
  code,
  constantString,
  enclosingFunction,
  isCall,
  isDiscarded,
  isInvocation,
  isMerge,
  keyName,
  memberName,
  parentOf,
  scriptOf,
  type CanClass,
  type Member,
  type t,
} from "../../../../src/authoring.ts";
import { findingKind } from "../findings.ts";
import { declares } from "./can-map-members.ts";
import { functionOf } from "./functions.ts";
import { feed, feedData, feedKey, isUnsealed, mayBeData, open } from "./openness.ts";
import { isLegacy, type Plan } from "./plan.ts";
import { readProp } from "./props.ts";
import type { Use } from "./uses.ts";

const MERGES = /^(assign|update|assignDeep|updateDeep)$/;
const HARMLESS_METHODS =
  /^(get|serialize|on|off|listenTo|stopListening|bind|unbind|dispatch|forEach|deleteKey|indexOf|join|pop|shift)$/;

function inspectCall(plan: Plan, type: CanClass, name: string, [first, second]: readonly t.Node[]): void {
  const key = constantString(first);
  const setsMany =
    name === "set" && first !== undefined && key === undefined && (!second || second.type === "BooleanLiteral");
  if (first && (MERGES.test(name) || setsMany)) feed(plan, type, first);
  else if (name === "set" && second && type.family === "map") {
    if (key === undefined) open(plan, type);
    else feedData(plan, type, key, second);
  } else if (name === "toObject" || name === "log") plan.keep(type, "legacy-api", `.${name}()`);
  else if (!HARMLESS_METHODS.test(name) && type.family === "map") plan.of(type).nests = true;
}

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
  const member = type.member(name ?? "");
  const resolver = member?.role === "prop" ? readProp(member).resolver : undefined;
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
  const { name = "", call, access, script } = use;
  const unbound = /^(off|unbind|removeEventListener|stopListening)$/.test(name)
    ? constantString(call?.arguments[0])
    : undefined;
  if (isForgetful(type, unbound)) plan.keep(type, "unbound-resolver", unbound);
  if (!access || isInGetter(access) || assignmentTo(access) || !isForgetful(type, name)) return;
  plan.whenConverted(script.file, [type], () => script.report(access, findingKind("resolver-read"), { name }));
}

function inspectEscape(plan: Plan, node: t.Node, type: CanClass): void {
  const parent = parentOf(node);
  const isRouteData =
    parent?.type === "AssignmentExpression" &&
    memberName(parent.left) === "data" &&
    canName((parent.left as t.MemberExpression).object) === "route";
  const isMergedInto =
    isInvocation(parent) &&
    parent.arguments[0] === node &&
    (isMerge(parent) || /^Reflect\.(assign|update|set)|^key\.set/.test(canName(parent.callee) ?? ""));
  if (isRouteData || isMergedInto) return open(plan, type);
  const isRendered = isCall(parent) && isCall(parent.callee) && canName(parent.callee.callee) === "stache";
  const isOnlyNamed =
    /^(VariableDeclarator|ExpressionStatement|ReturnStatement|ArrowFunctionExpression|BinaryExpression)$/.test(
      parent?.type ?? "",
    );
  if (!isRendered && !isOnlyNamed) plan.of(type).nests = true;
}

/** What is written to a member: the value, or the expression that writes where it has no value of its own. */
function writtenTo(access: Member): t.Node | undefined {
  const parent = parentOf(access);
  const isDestructured =
    parent?.type === "ArrayPattern" ||
    (parent?.type === "ObjectProperty" && parent.value === access && parentOf(parent)?.type === "ObjectPattern");
  return parent?.type === "UpdateExpression" ? parent : isDestructured ? access : assignmentTo(access)?.right;
}

/** Whether the order of an instance's keys may show. */
function listsKeys({ node, access, name = "", call }: Use): boolean {
  if (!access) return parentOf(node)?.type === "ForInStatement" || isCall(parentOf(node));
  return /^(serialize|forEach)$/.test(name) || (/^(get|attr)$/.test(name) && call?.arguments.length === 0);
}

function inspectWrite(plan: Plan, { script, node, access, name }: Use, type: CanClass, value: t.Node): void {
  if (name === undefined || /^\d+$/.test(name)) return type.family === "map" ? open(plan, type) : undefined;
  feedKey(plan, type, name, value);
  if (type.member(name) ?? (type.family === "list" && name === "length")) return;
  plan.of(type).plainKeys.add(name);
  // A sealed class could only be assigned the keys that its data had added.
  if (node.type !== "ThisExpression" || !isUnsealed(type)) return;
  plan.whenConverted(script.file, [type], () => {
    if (mayBeData(plan, type, name) && !plan.of(type).dataKeys.has(name))
      script.report(access as Member, findingKind("undeclared-key"), { name });
  });
}

const isDeletion = (node: t.Node | undefined): boolean =>
  node?.type === "UnaryExpression" && node.operator === "delete";

/** A plain property becomes a prop, which `delete` does not reach. */
function inspectDeletion(plan: Plan, { script, access, name }: Use, type: CanClass): void {
  const deletion = parentOf(access) as t.Node;
  if (name === undefined || type.member(name) || access?.type !== "MemberExpression" || !isLegacy(type)) return;
  const cleared = code`${access} = undefined`;
  const clear = (): void => {
    if (type.lineage.some((one) => plan.of(one).plainKeys.has(name)))
      script.replace(deletion, isDiscarded(deletion) ? cleared : code`(${cleared}, true)`);
  };
  plan.rewrite(deletion, [type], clear, { suitsLegacy: true });
}

/** Notes what reaches the instances of maps and lists, and what CanJS 6 would do differently with them. */
export function inspectInstanceUse(plan: Plan, use: Use): void {
  const { node, access, name, call } = use;
  const written = access && writtenTo(access);
  for (const type of use.all("instance").filter(({ family }) => family === "map" || family === "list")) {
    if (node === type.node && node.type === "NewExpression") feed(plan, type, node.arguments[0]);
    plan.of(type).isListed ||= listsKeys(use);
    if (!access) inspectEscape(plan, node, type);
    else if (written) inspectWrite(plan, use, type, written);
    else if (isDeletion(parentOf(access))) inspectDeletion(plan, use, type);
    else if (call && name && type.member(name)?.role !== "method") inspectCall(plan, type, name, call.arguments);
    if (isLegacy(type)) inspectResolverUse(plan, use, type);
  }
}

/** The keys that a class does not declare, and that its instances get through `.attr()`, `set` or `assign`. */
export const keysAddedTo = (plan: Plan, type: CanClass): string[] =>
  type.lineage.flatMap((one) => [...plan.of(one).dataKeys]).filter((name) => !declares(type, name));
