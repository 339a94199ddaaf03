import { memoize, walkExpression, type expression, type stache, type Template } from "../../../../src/authoring.ts";

export interface Read {
  lookup: expression.Lookup;
  node: stache.StacheNode;
  isCalled: boolean;
}

/** Every key that a template reads. */
export const readsIn = memoize((template: Template): Read[] => {
  const reads: Read[] = [];
  for (const { expression: whole, node } of template.expressions) {
    walkExpression(whole, (one, parent) => {
      const isCalled = (parent?.kind === "call" || parent?.kind === "helper") && parent.callee === one;
      if (one.kind === "lookup") reads.push({ lookup: one, node, isCalled });
    });
  }
  return reads;
});

export const stepsUp = ({ key }: expression.Lookup): number => key.split("../").length - 1;

const SAME_CONTEXT = /^(if|unless|eq|is|switch|case|default|for|let|not|and|or|portal|routeCurrent)$/;

/** How many of the sections around a node give it a new context. An inline partial may be called with any. */
export function contextDepth(template: Template, node: stache.StacheNode, { countsPartials = true } = {}): number {
  let depth = 0;
  for (let child = node, parent = node.parent; parent.kind !== "template"; child = parent, parent = parent.parent) {
    if (parent.kind !== "section" || parent.open.sigil === "^" || child.start >= (parent.else?.end ?? Infinity))
      continue;
    const opener = template.source(parent.open.expression);
    const helper = /^\w+/.exec(opener)?.[0] ?? "";
    if (parent.open.sigil === "<") depth += Number(countsPartials);
    else if (!SAME_CONTEXT.test(helper) || (helper === "for" && !/\sof\s/.test(opener))) depth++;
  }
  return depth;
}
