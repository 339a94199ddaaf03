import {
  assignmentTo,
  canName,
  constantString,
  enclosingFunction,
  holdsList,
  isCall,
  isInvocation,
  isMerge,
  keyName,
  literalOf,
  memberName,
  memberValue,
  parentOf,
  propertyValue,
  scriptOf,
  type CanClass,
  type t,
} from "../../../../src/authoring.ts";
import { findingKind } from "../findings.ts";
import { functionOf } from "./functions.ts";
import { feed, feedData, feedKey, isFlat, open, propClass } from "./openness.ts";
import { isLegacy, type Plan } from "./plan.ts";
import { readProp } from "./props.ts";
import type { Use } from "./uses.ts";

const MERGES = /^(assign|update|assignDeep|updateDeep)$/;
const HARMLESS_METHODS =
  /^(get|serialize|on|off|listenTo|stopListening|bind|unbind|dispatch|forEach|deleteKey|indexOf|join|pop|shift)$/;

/** Whether data holds a list of objects at any depth. */
function hasRecordList(node: t.Node): boolean {
  if (node.type === "ArrayExpression") return node.elements.some((element) => element !== null && !isFlat(element));
  return (
    node.type === "ObjectExpression" &&
    node.properties.some((one) => one.type === "ObjectProperty" && hasRecordList(one.value))
  );
}

function inspectDeepMerge(plan: Plan, type: CanClass, method: string, data: t.Node): void {
  const literal = literalOf(data);
  const names = type.lineage.flatMap((one) => [...one.members.named.keys()]);
  const isList = (name: string): boolean => propClass(type, name)?.family === "list" || holdsList(type, name);
  const keys = literal?.type === "ObjectExpression" ? literal.properties : undefined;
  const mergesList = keys
    ? keys.some(
        (one) =>
          one.type === "ObjectProperty" &&
          (hasRecordList(one.value) || (!literalOf(one.value) && isList(keyName(one) ?? ""))),
      )
    : names.some(isList);
  if (mergesList && type.api === "define") plan.keep(type, "deep-list-merge", method);
  const isHidden = (name: string): boolean => {
    const member = type.member(name);
    const serialize = member?.role === "prop" ? propertyValue(readProp(member).definition, "serialize") : undefined;
    return (
      serialize?.type === "BooleanLiteral" &&
      !serialize.value &&
      readProp(member as NonNullable<typeof member>).type.kind !== "primitive"
    );
  };
  const merged = keys
    ? keys.flatMap((one) =>
        one.type === "SpreadElement" ? names : isFlat(memberValue(one)) ? [] : [keyName(one) ?? ""],
      )
    : names;
  if (merged.some(isHidden)) plan.of(type).answers.add("hasOwnKey");
}

function inspectCall(plan: Plan, type: CanClass, name: string, [first, second]: readonly t.Node[]): void {
  const key = constantString(first);
  const setsMany =
    name === "set" && first !== undefined && key === undefined && (!second || second.type === "BooleanLiteral");
  if (first && (MERGES.test(name) || setsMany)) {
    feed(plan, type, first);
    if (type.family === "map" && (setsMany || name.endsWith("Deep"))) inspectDeepMerge(plan, type, name, first);
  } else if (name === "set" && second && type.family === "map") {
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

function inspectResolverUse(plan: Plan, use: Use, type: CanClass): void {
  const { name = "", call, access, script } = use;
  const unbound = /^(off|unbind|removeEventListener|stopListening)$/.test(name)
    ? constantString(call?.arguments[0])
    : undefined;
  if (isForgetful(type, unbound)) plan.keep(type, "unbound-resolver", unbound);
  const reader = access && enclosingFunction(access);
  const isInGetter =
    reader !== undefined &&
    (("kind" in reader && reader.kind === "get") ||
      /^(get|value)$/.test(keyName(reader) ?? keyName(parentOf(reader)) ?? ""));
  if (!access || isInGetter || assignmentTo(access) || !isForgetful(type, name)) return;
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

/** Notes what reaches the instances of maps and lists, and what CanJS 6 would do differently with them. */
export function inspectInstanceUse(plan: Plan, use: Use): void {
  const { node, access, name, call } = use;
  for (const type of use.all("instance").filter(({ family }) => family === "map" || family === "list")) {
    const assigned = access && assignmentTo(access)?.right;
    if (node === type.node && node.type === "NewExpression") feed(plan, type, node.arguments[0]);
    const listsKeys =
      /^(serialize|forEach)$/.test(name ?? "") || (/^(get|attr)$/.test(name ?? "") && call?.arguments.length === 0);
    plan.of(type).isListed ||=
      listsKeys || (!access && (parentOf(node)?.type === "ForInStatement" || isCall(parentOf(node))));
    if (!access) inspectEscape(plan, node, type);
    else if (name === undefined || /^\d+$/.test(name)) {
      if (assigned && type.family === "map") open(plan, type);
    } else if (assigned) {
      if (!type.member(name) && !(type.family === "list" && name === "length")) plan.of(type).plainKeys.add(name);
      feedKey(plan, type, name, assigned);
    } else if (call && type.member(name)?.role !== "method") inspectCall(plan, type, name, call.arguments);
    if (isLegacy(type)) inspectResolverUse(plan, use, type);
  }
  const [data] = call?.arguments ?? [];
  if (data && /^(assign|update)Deep$/.test(name ?? "") && data.type === "ObjectExpression" && hasRecordList(data)) {
    for (const owner of use.legacy("deep").filter(({ api }) => api === "define"))
      plan.keep(owner, "deep-list-merge", name);
  }
}
