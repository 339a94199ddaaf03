import type { Node } from "@babel/types";

/** `isName` tells a key, a label or an export's name, which no scope holds, from a variable. */
export type Visit = (child: Node, parent: Node, isName: boolean) => void;

const NAME_SLOTS = new Set(["key", "property", "label", "imported", "exported", "meta"]);

function visitAll(children: readonly (Node | null)[], parent: Node, visit: Visit): void {
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (child?.type) visit(child, parent, false);
  }
}

/** Visits whatever nodes the fields hold, for a node of any dialect. */
export function searchChildren(node: Node, visit: Visit): void {
  const fields = node as unknown as Record<string, unknown>;
  for (const key of Object.keys(fields)) {
    const child = fields[key];
    if (typeof child !== "object" || child === null) continue;
    if (Array.isArray(child)) visitAll(child as Node[], node, visit);
    else if ((child as Node).type) visit(child as Node, node, NAME_SLOTS.has(key) && !fields.computed);
  }
}

/** The same, faster, for a tree without types or decorators, whose common nodes have just these fields. */
export function visitPlainChildren(node: Node, visit: Visit): void {
  switch (node.type) {
    case "MemberExpression":
      visit(node.object, node, false);
      return visit(node.property, node, !node.computed);
    case "StringLiteral":
    case "ThisExpression":
    case "NumericLiteral":
    case "BooleanLiteral":
      return;
    case "ObjectProperty":
      visit(node.key, node, !node.computed);
      return visit(node.value, node, false);
    case "CallExpression":
    case "NewExpression":
      visit(node.callee, node, false);
      return visitAll(node.arguments, node, visit);
    case "ExpressionStatement":
      return visit(node.expression, node, false);
    case "BlockStatement":
    case "Program":
      visitAll(node.body, node, visit);
      return visitAll(node.directives, node, visit);
    case "ObjectExpression":
      return visitAll(node.properties, node, visit);
    case "ObjectMethod":
    case "ClassMethod":
      visit(node.key, node, !node.computed);
      visitAll(node.params, node, visit);
      return visit(node.body, node, false);
    case "ArrowFunctionExpression":
      visitAll(node.params, node, visit);
      return visit(node.body, node, false);
    case "ReturnStatement":
    case "UnaryExpression":
      return node.argument ? visit(node.argument, node, false) : undefined;
    case "AssignmentExpression":
    case "BinaryExpression":
    case "LogicalExpression":
      visit(node.left, node, false);
      return visit(node.right, node, false);
    case "VariableDeclaration":
      return visitAll(node.declarations, node, visit);
    case "VariableDeclarator":
      visit(node.id, node, false);
      return node.init ? visit(node.init, node, false) : undefined;
    case "ImportDeclaration":
      visitAll(node.specifiers, node, visit);
      visit(node.source, node, false);
      return visitAll(node.attributes ?? [], node, visit);
    case "ImportDefaultSpecifier":
      return visit(node.local, node, false);
    case "ArrayExpression":
      return visitAll(node.elements, node, visit);
    default:
      return searchChildren(node, visit);
  }
}
