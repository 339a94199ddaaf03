import {
  bindingKind,
  listExpressions,
  memoize,
  walkExpression,
  type expression,
  type stache,
  type Template,
} from "../../../src/authoring.ts";
import { type Site } from "../../common/sites.ts";
import { isEventAttribute } from "../../version-3/can-attributes.ts";
import { isEventBinding, propBindingOf } from "./attributes.ts";
import { eachVariable, invocationOf } from "./frames.ts";
import { isBuiltInHelper } from "./helpers.ts";

/**
 * - `head`: all that a mustache or a section holds
 * - `value`: its value is needed
 * - `passed`: it is handed to code that may want a function
 * - `helper-argument`: of `{{helper a}}`
 * - `handler`: all that an event binding holds
 * - `target`: of a binding that writes to it
 */
export type Position = "head" | "value" | "passed" | "helper-argument" | "callee" | "handler" | "target" | "partial";

/** A key in a template, and what is done with it. */
export interface Use extends Site<stache.Mustache | stache.Section | stache.Attribute> {
  part: expression.Lookup | expression.Member;
  parent: expression.Expression | undefined;
  position: Position;
  /** It is indexed as an argument, where stache cannot parse a bracket right after a call. */
  isIndexedArgument: boolean;
}

function outermostPosition(template: Template, node: Use["node"]): Position {
  if (node.kind === "mustache" && node.sigil === ">") return "partial";
  if (node.kind !== "attribute") return "head";
  if (isEventBinding(node)) return "handler";
  return /^(to|bind)$/.test(propBindingOf(template, node)?.direction ?? "") ? "target" : "passed";
}

function positionIn(parent: expression.Expression, part: expression.Expression, outermost: Position): Position {
  if (parent.kind !== "call" && parent.kind !== "helper") return parent.kind === "hash" ? "passed" : "value";
  if (parent.callee === part) return outermost === "partial" ? "partial" : "callee";
  if (parent.kind === "helper" && outermost === "head") return "helper-argument";
  return isBuiltInHelper(invocationOf(parent).name) ? "value" : "passed";
}

/** The lookups of `each` that declare a name and read nothing. */
function declarationsIn(head: expression.Expression): Set<expression.Expression> {
  const { name, args, hashes } = invocationOf(head);
  if (!/^each(Of)?$/.test(name)) return new Set();
  return new Set([...(eachVariable(head) ? args.slice(1) : []), ...hashes.map(({ value }) => value)]);
}

function holdsExpression(template: Template, attribute: stache.Attribute): boolean {
  const { name } = attribute;
  if (name.startsWith("can-")) return name === "can-value" || isEventAttribute(template, attribute);
  return bindingKind(name) ? !/^[[*#]/.test(name) : propBindingOf(template, attribute)?.direction === "bind";
}

/** Every key that a template reads or writes. */
export const usesIn = memoize((template: Template): Use[] => {
  const uses: Use[] = [];
  for (const { node, expression: head } of listExpressions(template.tree, { bracedValues: true })) {
    if (node.kind === "attribute" && !holdsExpression(template, node)) continue;
    const outermost = outermostPosition(template, node);
    const declarations = declarationsIn(head);
    walkExpression(head, (part, parent) => {
      if ((part.kind !== "lookup" && part.kind !== "member") || declarations.has(part)) return;
      const position = parent ? positionIn(parent, part, outermost) : outermost;
      const isIndexedArgument = parent?.kind === "bracket" && parent.object === part && parent.start !== head.start;
      uses.push({ template, node, part, parent, position, isIndexedArgument });
    });
  }
  return uses;
});
