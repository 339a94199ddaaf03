import { parseExpression } from "./expression-parser.ts";
import type { Expression } from "./expression-tree.ts";
import type { Attribute, Mustache, Range, Section, Template } from "./tree.ts";
import { walk } from "./walk.ts";

export { parseExpression };
export type * from "./expression-tree.ts";

export interface HeldExpression {
  expression: Expression;
  node: Mustache | Section | Attribute;
}

/**
 * What an attribute's name makes of it, in the syntax of any version:
 * - `event`: `on:click`, `(click)`, `($click)`, `can-click`
 * - `data`: `a:from`, `a:to`, `a:bind`, `a:to:on:b`, `{a}`, `{^a}`, `{(a)}`, `[a]`, `can-value`, `can-href`
 * - `reference`: `*a`, `#a`
 */
export function bindingKind(name: string): "event" | "data" | "reference" | undefined {
  if (/.:(from|to|bind)(:on:.+)?$|^\{.+\}$|^\[.+\]$|^can-(value|href)$/.test(name)) return "data";
  if (/^on:.|^\(.+\)$|^can-(?!(tag|autorender)$)[\w.]+$/.test(name)) return "event";
  return /^[*#]./.test(name) ? "reference" : undefined;
}

/**
 * Every expression of a template in source order: mustaches (`{{>partial}}` too), section openers and binding values.
 * `bracedValues` adds the `a="{b}"` of custom tags, which is a binding up to CanJS 3 and a string after it.
 */
export function listExpressions(template: Template, { bracedValues = false } = {}): HeldExpression[] {
  const { source } = template;
  const found: HeldExpression[] = [];
  const add = (node: HeldExpression["node"], range: Range) => {
    if (range.start < range.end) found.push({ node, expression: parseExpression(source, range) });
  };
  walk(template, (node) => {
    if (node.kind === "mustache" && node.sigil !== "/" && node.sigil !== "else") {
      add(node, node.expression);
    } else if (node.kind === "section" && node.open.sigil !== "<") {
      add(node, node.open.expression);
    } else if (node.kind === "attribute" && node.value && node.children.every((part) => part.kind === "text")) {
      const { start, end } = node.value;
      const isBraced =
        bracedValues && node.element.name.includes("-") && source.charAt(start) + source.charAt(end - 1) === "{}";
      if (isBraced || bindingKind(node.name)) add(node, node.value);
    }
  });
  return found;
}

/** The expressions directly inside one, in source order. */
export function partsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case "call":
    case "helper":
      return [expression.callee, ...expression.args];
    case "hash":
      return [expression.value];
    case "member":
      return [expression.object];
    case "bracket":
      return expression.object ? [expression.object, expression.index] : [expression.index];
    case "for-of":
      return [expression.list];
    case "let":
      return expression.declarations;
    case "assignment":
      return [expression.target, expression.value];
    case "sequence":
      return expression.items;
    default:
      return [];
  }
}

/** Visits an expression and all inside it, outermost first. */
export function walkExpression(
  expression: Expression,
  visit: (expression: Expression, parent: Expression | undefined) => void,
  parent?: Expression,
): void {
  visit(expression, parent);
  for (const part of partsOf(expression)) walkExpression(part, visit, expression);
}
