import { bindingOf, isFunction, isMember, isPrimitive, type t } from "../../../../src/authoring.ts";

/** Whether an expression gives the same value whenever, and however often, it is evaluated. */
export function isStable(node: t.Node): boolean {
  if (isPrimitive(node) || isFunction(node) || node.type === "RegExpLiteral") return true;
  switch (node.type) {
    case "Identifier":
      return !bindingOf(node)?.writes.length;
    case "BinaryExpression":
    case "LogicalExpression":
      return isStable(node.left) && isStable(node.right);
    case "TemplateLiteral":
      return node.expressions.every(isStable);
    case "ArrayExpression":
      return node.elements.every((element) => !element || isStable(element));
    case "ObjectExpression":
      return node.properties.every(
        (one) => one.type === "ObjectMethod" || (one.type === "ObjectProperty" && isStable(one.value)),
      );
    default:
      return false;
  }
}

/** Whether an expression is a path to a class or a constant, such as `Todo.List` or `Status.OPEN`. */
export const isConstantPath = (node: t.Node): boolean =>
  isMember(node)
    ? !node.computed &&
      /^[A-Z]/.test((node.property as t.Identifier).name) &&
      (isStable(node.object) || isConstantPath(node.object))
    : false;
