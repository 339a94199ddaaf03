import {
  bindingOf,
  enclosingFunction,
  isFunction,
  literalOf,
  parentOf,
  scriptOf,
  thisOwner,
  type t,
} from "../../../../src/authoring.ts";

/** The `this` expressions that mean the function's own `this`; for an arrow, the one around it. */
export const thisUses = (fn: t.Node): t.ThisExpression[] => {
  const owner = fn.type === "ArrowFunctionExpression" ? thisOwner(fn) : fn;
  return scriptOf(fn)
    .nodesIn(fn, "ThisExpression")
    .filter((node) => thisOwner(node) === owner);
};

export const usesArguments = (fn: t.Node): boolean => /\barguments\b/.test(scriptOf(fn).source(fn));

export const returnStatements = (fn: t.Function): t.ReturnStatement[] =>
  scriptOf(fn)
    .nodesIn(fn, "ReturnStatement")
    .filter((statement) => enclosingFunction(statement) === fn);

/** The function that an expression always is. */
export function functionOf(node: t.Node | undefined): t.Function | undefined {
  const literal = literalOf(node);
  return isFunction(literal) ? literal : undefined;
}

/** Whether a function can be written as a method without changing what it means. */
export function canBeMethod(node: t.Node): node is t.Function {
  if (node.type === "ArrowFunctionExpression") return thisUses(node).length === 0 && !usesArguments(node);
  return node.type === "ObjectMethod" || (node.type === "FunctionExpression" && !bindingOf(node.id)?.references.length);
}

/** A function's `length`. */
export function arity(fn: t.Function): number {
  const optional = fn.params.findIndex((param) => param.type === "AssignmentPattern" || param.type === "RestElement");
  return optional < 0 ? fn.params.length : optional;
}

/** Whether nothing of its function runs after a statement. */
export function isLastToRun(statement: t.Node): boolean {
  const parent = parentOf(statement);
  if (isFunction(parent)) return true;
  if (parent?.type === "IfStatement") return isLastToRun(parent);
  if (parent?.type !== "BlockStatement") return false;
  const next = parent.body[parent.body.indexOf(statement as t.Statement) + 1];
  return next ? next.type === "ReturnStatement" && !next.argument : isLastToRun(parent);
}

export const lastStatement = (fn: t.Function): t.Statement | undefined =>
  fn.body.type === "BlockStatement" ? fn.body.body.at(-1) : undefined;
