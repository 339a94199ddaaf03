// Specifiers that are not written out, as globs.
import type * as t from "@babel/types";
import { bindingOf, isCall, memberName, parentOf, stringValue, unwrap } from "../../syntax/nodes.ts";

export const ANYTHING = "**";

const DEEPEST = 8;
const MOST_PATTERNS = 50;

/** StealJS's and CoffeeScript's `#{x}`, a template's `{{x}}` and JavaScript's `${x}`. */
export const withoutSubstitutions = (specifier: string): string =>
  specifier.includes("{") ? specifier.replace(/[#$]\{[^}]*\}?|\{\{[^}]*\}*/g, ANYTHING) : specifier;

function concatenate(parts: readonly string[][]): string[] {
  const isTooMany = parts.reduce((count, { length }) => count * length, 1) > MOST_PATTERNS;
  return parts
    .map((part) => (isTooMany && part.length > 1 ? [ANYTHING] : part))
    .reduce((starts, part) => starts.flatMap((start) => part.map((end) => start + end)), [""]);
}

/** The strings that an expression may be, as far as its own file shows. */
export function patternsOf(expression: t.Node, depth = 0): string[] {
  const node = unwrap(expression);
  const inner = (part: t.Node): string[] => (depth < DEEPEST ? patternsOf(part, depth + 1) : [ANYTHING]);
  const text = stringValue(node);
  if (text !== undefined) return [withoutSubstitutions(text)];
  if (node.type === "TemplateLiteral") {
    const holes = node.expressions.map(inner);
    return concatenate(node.quasis.flatMap(({ value }, index) => [[value.cooked ?? ""], holes[index] ?? [""]]));
  }
  if (node.type === "BinaryExpression" && node.operator === "+") return concatenate([node.left, node.right].map(inner));
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(inner);
  if (node.type === "LogicalExpression") return [node.left, node.right].flatMap(inner);
  if (node.type === "ArrayExpression") return node.elements.flatMap((element) => (element ? inner(element) : []));
  if (isCall(node) && /^(join|resolve)$/.test(memberName(node.callee) ?? "") && node.arguments.length > 1)
    return concatenate(node.arguments.flatMap((part) => [["/"], inner(part)]).slice(1));
  if (node.type !== "Identifier") return [ANYTHING];
  const binding = bindingOf(node);
  if (!binding) return [node.name === "__dirname" ? "." : ANYTHING];
  const declarator = binding.writes.length === 0 ? parentOf(binding.identifier) : undefined;
  return declarator?.type === "VariableDeclarator" && declarator.init ? inner(declarator.init) : [ANYTHING];
}

/** The source of a regular expression that matches what a pattern does. What globs have besides is read widely. */
export const patternSource = (pattern: string): string =>
  pattern.replace(/\*{2,}\/?|[!+@]?\([^)]*\)|\{[^}]*\}|\[[^\]]*\]|[^\w/]/g, (part) => {
    if (part.startsWith("{")) return `(?:${part.slice(1, -1).split(",").map(patternSource).join("|")})`;
    if (part.startsWith(ANYTHING)) return ".*";
    return part.length > 1 || part === "*" ? "[^/]*" : `\\${part}`;
  });
