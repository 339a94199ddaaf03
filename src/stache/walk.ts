import type { Attribute, Element, StacheNode, Template } from "./tree.ts";

/** The nodes directly below a node, in source order. */
export function childrenOf(node: Template | StacheNode): StacheNode[] {
  if (node.kind === "element")
    return node.attributes.length === 0 ? node.children : node.attributes.concat(node.children);
  if (node.kind === "section") return node.children.concat(node.elseChildren);
  return "children" in node ? node.children : [];
}

/**
 * Visits every node below `root` in source order, attributes and their values included, at any depth.
 * When `enter` returns `false`, what is below that node is passed over.
 */
export function walk(root: Template | StacheNode, enter: (node: StacheNode) => unknown): void {
  const pending = childrenOf(root).toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (enter(node) === false || node.kind === "text") continue;
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index] as StacheNode);
  }
}

/** An element's attributes, also those inside sections. */
export function attributesOf(element: Element): Attribute[] {
  const attributes: Attribute[] = [];
  for (const node of element.attributes) {
    if (node.kind === "attribute") attributes.push(node);
    else walk(node, (inner) => inner.kind === "attribute" && attributes.push(inner));
  }
  return attributes;
}

/** An attribute's value as written: empty when it has none, and `undefined` when the element lacks the attribute. */
export function attributeValue(source: string, element: Element, name: string): string | undefined {
  const attribute = attributesOf(element).find((candidate) => candidate.name === name);
  return attribute && (attribute.value ? source.slice(attribute.value.start, attribute.value.end) : "");
}
