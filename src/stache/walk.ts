import type { Attribute, Element, StacheNode, Template } from "./tree.ts";

/** The nodes directly below a node, in source order. */
export function childrenOf(node: Template | StacheNode): StacheNode[] {
  if (node.kind === "element") return node.attributes.concat(node.children);
  if (node.kind === "section") return node.children.concat(node.elseChildren);
  return "children" in node ? node.children : [];
}

/**
 * Visits every node below `root` in source order, attributes and their values included, at any depth.
 * When `enter` returns `false`, what is below that node is passed over.
 */
export function walk(
  root: Template | StacheNode,
  enter: (node: StacheNode) => unknown,
  leave?: (node: StacheNode) => void,
): void {
  const stack: { owner?: StacheNode; nodes: StacheNode[]; next: number }[] = [{ nodes: childrenOf(root), next: 0 }];
  for (let level = stack.at(-1); level; level = stack.at(-1)) {
    const node = level.nodes[level.next++];
    if (node) {
      stack.push({ owner: node, nodes: enter(node) === false ? [] : childrenOf(node), next: 0 });
    } else {
      stack.pop();
      if (level.owner) leave?.(level.owner);
    }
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
