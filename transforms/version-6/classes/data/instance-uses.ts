import {
  assignmentTo,
  canName,
  constantString,
  isCall,
  isInvocation,
  isMerge,
  memberName,
  parentOf,
  type CanClass,
  type Member,
  type t,
} from "../../../../src/authoring.ts";
import { isObservable } from "../core/kinds.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { dataOf, feed, feedData, feedKey, open } from "./flow.ts";
import { noteGivenInit } from "./given-init.ts";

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
  } else if (name === "toObject" || name === "log") plan.keep(type, LEGACY_API, `.${name}()`);
  else if (!HARMLESS_METHODS.test(name) && type.family === "map") dataOf(plan, type).nests = true;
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
  if (!isRendered && !isOnlyNamed) dataOf(plan, type).nests = true;
}

/** What is written to a member: the value, or the expression that writes where it has no value of its own. */
export function writtenTo(access: Member): t.Node | undefined {
  const parent = parentOf(access);
  const isDestructured =
    parent?.type === "ArrayPattern" ||
    (parent?.type === "ObjectProperty" && parent.value === access && parentOf(parent)?.type === "ObjectPattern");
  return parent?.type === "UpdateExpression" ? parent : isDestructured ? access : assignmentTo(access)?.right;
}

/** The key that a use names, unless it is computed or an index. */
export const namedKey = ({ name }: Use): string | undefined =>
  name === undefined || /^\d+$/.test(name) ? undefined : name;

function inspectWrite(plan: Plan, use: Use, type: CanClass, value: t.Node): void {
  const key = namedKey(use);
  if (key !== undefined) feedKey(plan, type, key, value);
  else if (type.family === "map") open(plan, type);
}

/** Notes what reaches the instances of maps and lists. */
export const instanceUses: Rule = {
  use(plan, use) {
    const { node, access, name, call } = use;
    for (const type of use.all("instance")) {
      if (!isObservable(type)) continue;
      const written = access && writtenTo(access);
      if (node === type.node && node.type === "NewExpression") {
        feed(plan, type, node.arguments[0]);
        noteGivenInit(plan, type, node.arguments[0]);
      }
      if (!access) inspectEscape(plan, node, type);
      else if (written) inspectWrite(plan, use, type, written);
      else if (call && name && type.member(name)?.role !== "method") inspectCall(plan, type, name, call.arguments);
    }
  },
};
