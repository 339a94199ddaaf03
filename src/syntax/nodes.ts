import type * as t from "@babel/types";
import type { Binding } from "./scope.ts";

/** What scope analysis adds to a node. */
export type Linked = t.Node & { parent?: t.Node; program?: t.Program; binding?: Binding };
export type NodeOfType<Type extends t.Node["type"]> = Extract<t.Node, { type: Type }>;
export type Member = t.MemberExpression | t.OptionalMemberExpression;
export type Call = t.CallExpression | t.OptionalCallExpression;
export type Invocation = Call | t.NewExpression;

export interface Range {
  start: number;
  end: number;
}

/** A node, a comment or a plain range. */
export interface Located {
  start?: number | null;
  end?: number | null;
}

export const startOf = (located: Located): number => located.start as number;
export const endOf = (located: Located): number => located.end as number;
export const contains = (outer: Located, inner: Located): boolean =>
  startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);

export const parentOf = (node: t.Node | undefined): t.Node | undefined => (node as Linked | undefined)?.parent;

/** The binding that an identifier declares or uses; undefined for a global or any other node. */
export const bindingOf = (node: t.Node | null | undefined): Binding | undefined => (node as Linked | null)?.binding;

export function isFunction(node: t.Node | null | undefined): node is t.Function {
  switch (node?.type) {
    case "FunctionExpression":
    case "ArrowFunctionExpression":
    case "FunctionDeclaration":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return true;
    default:
      return false;
  }
}

export const isClass = (node: t.Node | null | undefined): node is t.Class =>
  node?.type === "ClassDeclaration" || node?.type === "ClassExpression";

export function isMember(node: t.Node | null | undefined): node is Member {
  const type = node?.type;
  return type === "MemberExpression" || type === "OptionalMemberExpression";
}

export function isCall(node: t.Node | null | undefined): node is Call {
  const type = node?.type;
  return type === "CallExpression" || type === "OptionalCallExpression";
}

export const isInvocation = (node: t.Node | null | undefined): node is Invocation =>
  isCall(node) || node?.type === "NewExpression";

export const isIdentifier = (node: t.Node | null | undefined, name: string): boolean =>
  node?.type === "Identifier" && node.name === name;

/** The node without the type assertions around it. */
export function unwrap(node: t.Node): t.Node {
  switch (node.type) {
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TypeCastExpression":
      return unwrap(node.expression);
    default:
      return node;
  }
}

/** The value of a string literal, or of a template literal without expressions. */
export function stringValue(node: t.Node | null | undefined): string | undefined {
  if (node?.type === "StringLiteral") return node.value;
  if (node?.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

export function isPrimitive(node: t.Node): boolean {
  if (node.type === "UnaryExpression") return isPrimitive(node.argument);
  if (node.type === "Identifier") return /^(undefined|NaN|Infinity)$/.test(node.name) && !bindingOf(node);
  return stringValue(node) !== undefined || /^(Numeric|Boolean|Null|BigInt)Literal$/.test(node.type);
}

function staticName(key: t.Node, computed: boolean | null | undefined): string | undefined {
  if (key.type === "Identifier") return computed ? undefined : key.name;
  return key.type === "NumericLiteral" ? String(key.value) : stringValue(key);
}

/** The name in `a.name` or `a["name"]`. */
export const memberName = (node: t.Node | null | undefined): string | undefined =>
  isMember(node) ? staticName(node.property, node.computed) : undefined;

/** The key of an object or class member, unless it is computed at run time. */
export function keyName(node: t.Node | null | undefined): string | undefined {
  const member = node as Partial<t.ObjectProperty> | null | undefined;
  const key = member?.key;
  return key ? staticName(key, member.computed) : undefined;
}

/** The last member of an object literal with this key. */
export function propertyNamed(object: t.Node | null | undefined, name: string): t.ObjectMember | undefined {
  if (object?.type !== "ObjectExpression") return undefined;
  const { properties } = object;
  for (let index = properties.length - 1; index >= 0; index--)
    if (keyName(properties[index]) === name) return properties[index] as t.ObjectMember;
  return undefined;
}

/** A property's value; for a method, the method itself. */
export const memberValue = (member: t.ObjectMember): t.Node =>
  member.type === "ObjectProperty" ? unwrap(member.value) : member;

export function propertyValue(object: t.Node | null | undefined, name: string): t.Node | undefined {
  const member = propertyNamed(object, name);
  return member && memberValue(member);
}

/** The call of which this node is the callee. */
export function callOf(callee: t.Node): Call | undefined {
  const parent = parentOf(callee);
  return isCall(parent) && parent.callee === callee ? parent : undefined;
}

/** The member expression of which this node is the object. */
export function accessOf(object: t.Node): Member | undefined {
  const parent = parentOf(object);
  return isMember(parent) && parent.object === object ? parent : undefined;
}

/** The assignment of which this node is the target. */
export function assignmentTo(target: t.Node): t.AssignmentExpression | undefined {
  const parent = parentOf(target);
  return parent?.type === "AssignmentExpression" && parent.left === target ? parent : undefined;
}

export function closest<Found extends t.Node>(node: t.Node, test: (node: t.Node) => node is Found): Found | undefined {
  for (let current = parentOf(node); current; current = parentOf(current)) if (test(current)) return current;
  return undefined;
}

export const enclosingFunction = (node: t.Node): t.Function | undefined => closest(node, isFunction);

/** The function or class member whose `this` a node sees. */
export const thisOwner = (node: t.Node): t.Node | undefined =>
  closest(
    node,
    (one): one is t.Node =>
      (isFunction(one) && one.type !== "ArrowFunctionExpression") ||
      one.type === "ClassProperty" ||
      one.type === "StaticBlock",
  );

/** Whether statements can be added beside this one. */
export const isInStatementList = (node: t.Node): boolean =>
  /^(Program|BlockStatement|StaticBlock|TSModuleBlock)$/.test(parentOf(node)?.type ?? "") ||
  (parentOf(node)?.type === "SwitchCase" && /Statement$|Declaration$/.test(node.type));

/** The nearest statement, the node included, that stands in a list of statements. */
export function statementOf(node: t.Node): t.Node {
  const parent = parentOf(node);
  return !parent || isInStatementList(node) ? node : statementOf(parent);
}

/** Whether an expression's value is thrown away. */
export const isDiscarded = (node: t.Node): boolean => parentOf(node)?.type === "ExpressionStatement";

/** Whether evaluating it twice is the same as evaluating it once: a name, `this`, or a path from one. */
export function isRepeatable(node: t.Node): boolean {
  if (isMember(node)) return isRepeatable(node.object) && (!node.computed || isRepeatable(node.property));
  return node.type === "Identifier" || node.type === "ThisExpression" || isPrimitive(node);
}

export const isIdentifierName = (name: string): boolean => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);

const RESERVED =
  /^(arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield)$/;

/** Whether strict code may declare this name. */
export const isBindingName = (name: string): boolean => isIdentifierName(name) && !RESERVED.test(name);
