import { stringValue, valuesOf, type t } from "../../../src/authoring.ts";

export type PrimitiveKind = "string" | "number" | "boolean";

/**
 * What is known of a value that a prop is given.
 * - `opaque`: DeepObservable leaves it as it is
 * - `unknown`: it may be a plain object or array
 */
export type Kind = PrimitiveKind | "opaque" | "unknown";

/** The type of a literal string, number or boolean. */
export function primitiveKindOf(node: t.Node): PrimitiveKind | undefined {
  if (stringValue(node) !== undefined) return "string";
  if (node.type === "BooleanLiteral") return "boolean";
  const digits = node.type === "UnaryExpression" && node.operator === "-" ? node.argument : node;
  return digits.type === "NumericLiteral" ? "number" : undefined;
}

export function kindOf(node: t.Node): Kind {
  const literal = primitiveKindOf(node);
  if (literal) return literal;
  if (node.type === "TemplateLiteral") return "string";
  if (node.type === "UnaryExpression" && node.operator === "!") return "boolean";
  if (/^(NullLiteral|UnaryExpression|BinaryExpression)$/.test(node.type)) return "opaque";
  const values = node.type === "CallExpression" ? valuesOf(node) : [];
  return values.length > 0 && values.every(({ kind }) => kind === "promise") ? "opaque" : "unknown";
}
