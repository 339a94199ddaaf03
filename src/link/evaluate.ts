import type * as t from "@babel/types";
import { scriptOf } from "../parsed/script.ts";
import {
  assignmentTo,
  bindingOf,
  enclosingFunction,
  isClass,
  isFunction,
  keyName,
  memberName,
  parentOf,
  stringValue,
  unwrap,
} from "../syntax/nodes.ts";
import type { Binding } from "../syntax/scope.ts";
import { callValues } from "./calls.ts";
import { classAt, type CanClass } from "./classes.ts";
import { itemValues } from "./instances.ts";
import { memoize } from "../base/memoize.ts";
import { globalValues, importedValues } from "./modules.ts";
import { namedClassAt } from "./named-classes.ts";
import { remembered, type Memo } from "./cycles.ts";
import { parameterValues } from "./parameters.ts";
import { propertyValues } from "./properties.ts";
import { thisValues } from "./receivers.ts";
import {
  gather,
  isClassValue,
  nodeValue,
  NOTHING,
  PRIMITIVE,
  UNKNOWN,
  type ClassRole,
  type External,
  type Value,
  type Values,
} from "./value.ts";

/** Everything that an expression may evaluate to, as far as the project's code shows. */
export function valuesOf(node: t.Node): Values {
  const binding = bindingOf(node);
  return binding ? remembered(binding as Memo, binding, bindingValues) : remembered(node as Memo, node, evaluate);
}

function evaluate(node: t.Node): Values {
  const named = namedClassAt(node);
  if (named) return [named.as("class")];
  switch (node.type) {
    case "Identifier":
      return /^(undefined|NaN|Infinity)$/.test(node.name) ? [] : globalValues(node);
    case "NullLiteral":
      return [];
    case "ThisExpression":
      return thisValues(node);
    case "MemberExpression":
    case "OptionalMemberExpression": {
      const name = memberName(node);
      const owners = valuesOf(node.object);
      if (owners === UNKNOWN) return UNKNOWN;
      if (name === undefined || (node.computed && /^\d+$/.test(name))) return gather(owners, itemValues);
      return gather(owners, (owner) => propertyValues(owner, name, node));
    }
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression":
      return callValues(node);
    case "AssignmentExpression":
      return valuesOf(node.right);
    case "SequenceExpression":
      return valuesOf(node.expressions.at(-1) as t.Node);
    case "ConditionalExpression":
      return gather([node.consequent, node.alternate], valuesOf);
    case "LogicalExpression":
      return gather(node.operator === "&&" ? [node.right] : [node.left, node.right], valuesOf);
    case "AwaitExpression":
      return settled(valuesOf(node.argument));
    case "BinaryExpression":
      return node.operator === "+" ? [nodeValue(node)] : PRIMITIVE;
    case "NumericLiteral":
    case "BooleanLiteral":
    case "UnaryExpression":
    case "UpdateExpression":
      return PRIMITIVE;
    case "StringLiteral":
    case "TemplateLiteral":
    case "ObjectExpression":
    case "ArrayExpression":
    case "RegExpLiteral":
      return [nodeValue(node)];
    default:
      if (isClass(node)) return [classAt(node)?.as("class") ?? nodeValue(node)];
      if (isFunction(node)) return [nodeValue(node)];
      return unwrap(node) === node ? UNKNOWN : valuesOf(unwrap(node));
  }
}

function bindingValues(binding: Binding): Values {
  if (binding.kind === "import") return importedValues(binding.identifier);
  if (binding.writes.length === 0) return targetValues(binding.identifier);
  return gather([binding.identifier, ...binding.writes], targetValues);
}

/** What is put into a name or a pattern, where it is declared or assigned. */
function targetValues(target: t.Node): Values {
  const parent = parentOf(target);
  switch (parent?.type) {
    case "VariableDeclarator": {
      const loop = parentOf(parentOf(parent));
      if (parent.init) return valuesOf(parent.init);
      return loop?.type === "ForOfStatement"
        ? gather(valuesOf(loop.right), itemValues)
        : loop?.type === "ForInStatement"
          ? PRIMITIVE
          : [];
    }
    case "AssignmentExpression":
      return assignmentTo(target) ? valuesOf(parent.right) : UNKNOWN;
    case "AssignmentPattern":
      return [...targetValues(parent), ...valuesOf(parent.right)];
    case "ObjectProperty": {
      const name = keyName(parent);
      const owners = targetValues(parentOf(parent) as t.Node);
      return name === undefined ? UNKNOWN : gather(owners, (owner) => propertyValues(owner, name, parent));
    }
    case "ArrayPattern":
      return gather(targetValues(parent), itemValues);
    case "UpdateExpression":
      return PRIMITIVE;
    default:
      if (parent && "id" in parent && parent.id === target) return valuesOf(parent);
      return isFunction(parent) ? parameterValues(parent, (parent.params as t.Node[]).indexOf(target)) : UNKNOWN;
  }
}

/** What awaiting the values gives. */
export const settled = (values: Values): Values =>
  gather(values, (value) => (value.kind === "promise" ? value.values() : [value]));

/** A promise or an array whose contents are worked out when they are asked for. */
export function holding(kind: "promise" | "array", compute: () => Values): Values {
  let known: Values | undefined;
  const values = (): Values => {
    if (known) return known;
    known = NOTHING;
    return (known = compute());
  };
  return [{ kind, values }];
}

/** The expressions that a function returns. */
export const returnsOf = memoize((fn: t.Function): t.Node[] => {
  if (fn.body.type !== "BlockStatement") return [fn.body];
  const statements = scriptOf(fn).nodesIn(fn.body, "ReturnStatement");
  return statements.flatMap((statement) =>
    statement.argument && enclosingFunction(statement) === fn ? [statement.argument] : [],
  );
});

/** The value of an expression, if it can have only one. */
export function soleValue(node: t.Node | null | undefined): Value | undefined {
  const values = node ? valuesOf(node) : NOTHING;
  return values.length === 1 ? values[0] : undefined;
}

/** The string, object, array or function that an expression always is, wherever it is written. */
export function literalOf(node: t.Node | null | undefined): t.Node | undefined {
  const value = soleValue(node);
  return value?.kind === "node" ? value.node : undefined;
}

export const constantString = (node: t.Node | null | undefined): string | undefined => stringValue(literalOf(node));

/** What an expression names outside the project. CanJS's base classes count. */
export function externalOf(node: t.Node | null | undefined): External | undefined {
  const value = soleValue(node);
  return value?.kind === "external" ? value : undefined;
}

/** The dotted name in `"can"` of what an expression names, however it is imported: `DefineMap`, `route.register`. */
export const canName = (node: t.Node | null | undefined): string | undefined => externalOf(node)?.name;

/** The classes in which an expression may have a role. */
export function classesOf(node: t.Node, ...roles: ClassRole[]): CanClass[] {
  const types: CanClass[] = [];
  for (const value of valuesOf(node)) if (isClassValue(value) && roles.includes(value.kind)) types.push(value.type);
  return types;
}
