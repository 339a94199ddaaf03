// The commonest nodes. They start with the fields that analysis fills in, because a field that is added later costs a
// second object.
import type * as t from "@babel/types";
import type { Linked } from "../nodes.ts";
import { previousEnd } from "./tokens.ts";

type Made<Node> = Node & Linked & { values?: undefined };

const [parent, program, binding, values] = [undefined, undefined, undefined, undefined];

export function identifierNode(start: number, end: number, name: string): Made<t.Identifier> {
  return { type: "Identifier", start, end, parent, program, binding, name };
}

export function stringNode(start: number, end: number, value: string): Made<t.StringLiteral> {
  return { type: "StringLiteral", start, end, parent, program, values, value };
}

export function thisNode(start: number, end: number): Made<t.ThisExpression> {
  return { type: "ThisExpression", start, end, parent, program, values };
}

// Each of the others ends with the token that was taken last.

export function memberNode(
  start: number,
  object: t.Expression,
  property: t.Expression,
  computed: boolean,
): Made<t.MemberExpression> {
  return { type: "MemberExpression", start, end: previousEnd, parent, program, values, object, computed, property };
}

export function callNode(
  start: number,
  callee: t.Expression,
  given: t.CallExpression["arguments"],
): Made<t.CallExpression> {
  return { type: "CallExpression", start, end: previousEnd, parent, program, values, callee, arguments: given };
}

export function objectNode(start: number, properties: t.ObjectExpression["properties"]): Made<t.ObjectExpression> {
  return { type: "ObjectExpression", start, end: previousEnd, parent, program, values, properties, extra: undefined };
}

export function propertyNode(
  start: number,
  key: t.Expression,
  computed: boolean,
  shorthand: boolean,
  value: t.ObjectProperty["value"],
): Made<t.ObjectProperty> {
  return { type: "ObjectProperty", start, end: previousEnd, parent, program, key, computed, shorthand, value };
}

export function expressionStatementNode(start: number, expression: t.Expression): Made<t.ExpressionStatement> {
  return { type: "ExpressionStatement", start, end: previousEnd, parent, program, expression };
}

export function blockNode(start: number, body: t.Statement[], directives: t.Directive[]): Made<t.BlockStatement> {
  return { type: "BlockStatement", start, end: previousEnd, parent, program, body, directives };
}
