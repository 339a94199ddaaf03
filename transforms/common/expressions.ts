import {
  accessOf,
  callOf,
  code,
  isCall,
  isMember,
  memberName,
  parentOf,
  type Call,
  type Piece,
  type t,
} from "../../src/authoring.ts";

/** The `f.call(…)` of a reference `f`. */
export function callWithThis(reference: t.Node): Call | undefined {
  const access = accessOf(reference);
  return access && memberName(access) === "call" ? callOf(access) : undefined;
}

/** An expression, fit to stand before a dot or after `typeof`. */
export const operand = (node: t.Node): Piece =>
  isMember(node) || isCall(node) || /^(Identifier|ThisExpression|ArrayExpression|StringLiteral)$/.test(node.type)
    ? node
    : code`(${node})`;

/** Whether an expression with operators can stand in a node's place without parentheses. */
export function standsAlone(node: t.Node): boolean {
  const parent = parentOf(node);
  if (node.extra?.parenthesized) return true;
  if (isCall(parent)) return parent.callee !== node;
  return /Statement$|^(VariableDeclarator|AssignmentExpression|ArrayExpression|ObjectProperty|ArrowFunctionExpression)$/.test(
    parent?.type ?? "",
  );
}

/** What an expression is given to at once: the name of a declaration, or the target of an assignment. */
export function holderOf(node: t.Node): t.Node | undefined {
  const parent = parentOf(node);
  if (parent?.type === "VariableDeclarator") return parent.id;
  return parent?.type === "AssignmentExpression" ? parent.left : undefined;
}
