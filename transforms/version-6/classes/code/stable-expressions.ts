import {
  assignmentTo,
  bindingOf,
  canName,
  globalName,
  isCall,
  isFunction,
  isIdentifier,
  isMember,
  isPrimitive,
  memberName,
  scriptOf,
  soleValue,
  type t,
} from "../../../../src/authoring.ts";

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

/** Whether a view may differ, or be gone, by the time that it is first asked for: it is read from the page, or by a call. */
export function changesOverTime(view: t.Node): boolean {
  if (isCall(view))
    return canName(view.callee) === "stache"
      ? view.arguments.some(changesOverTime)
      : !isIdentifier(view.callee, "require");
  if (isMember(view)) {
    const isAssigned = scriptOf(view)
      .members(memberName(view) ?? "")
      .some(assignmentTo);
    return isAssigned || globalName(soleValue(view)) !== undefined || changesOverTime(view.object);
  }
  if (view.type === "TemplateLiteral") return view.expressions.some(changesOverTime);
  if (view.type === "BinaryExpression") return changesOverTime(view.left) || changesOverTime(view.right);
  return view.type === "Identifier" ? !isStable(view) : /^(Conditional|Logical)Expression$/.test(view.type);
}
