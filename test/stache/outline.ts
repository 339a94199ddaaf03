import { expect } from "vitest";
import { childrenOf, walk } from "../../src/stache/walk.ts";

/** A tree as one line, built from its ranges alone: `a[b=(…)](…)` is an element, `#x(…|…)` a section. */
export function outline(template) {
  const at = ({ start, end }) => template.source.slice(start, end);
  const all = (nodes) => nodes.map(one).join(" ");
  function one(node) {
    switch (node.kind) {
      case "text":
        return JSON.stringify(at(node));
      case "mustache":
        return `${node.sigil}{${at(node.expression)}}`;
      case "section":
        return `${node.open.sigil}${at(node.open.expression)}(${all(node.children)}${node.else ? `|${all(node.elseChildren)}` : ""})`;
      case "attribute":
        return at(node.nameRange) + (node.value ? `=(${all(node.children)})` : "");
      case "element":
        return `${node.name}[${all(node.attributes)}](${all(node.children)})`;
      default:
        return `${node.kind}:${at(node)}`;
    }
  }
  return all(template.children);
}

/** The ranges that make up a node, in order. */
function piecesOf(node) {
  if (node.kind === "section") return [node.open, ...node.children, node.else, ...node.elseChildren, node.close];
  return node.kind === "element" ? [node.open, ...node.children, node.close] : node.children;
}

/** Checks that the pieces of every node cover it, with nothing but white space and punctuation between attributes. */
export function expectLossless(template) {
  const faults = [];
  const cover = (range, pieces, gap = /^$/) => {
    let at = range.start;
    for (const piece of [...pieces.filter(Boolean), { start: range.end, end: range.end }]) {
      if (piece.start < at || piece.end < piece.start || !gap.test(template.source.slice(at, piece.start)))
        faults.push(at);
      at = piece.end;
    }
  };
  const inTag = new Set();
  const check = (node) => {
    if (childrenOf(node).some((child) => child.parent !== node)) faults.push(node.start);
    if (node.kind === "attribute") {
      cover(node, [node.nameRange, node.value], /^\s*=?\s*["']?$/);
      if (node.value) cover(node.value, node.children);
    } else if (piecesOf(node)) {
      cover(node, piecesOf(node), inTag.has(node) ? /^\s*$/ : /^$/);
    }
    if (node.kind === "element") cover(node.open, [node.nameRange, ...node.attributes], /^(<|\s*(\/?>)?)$/);
    const between = node.kind === "element" ? node.attributes : inTag.has(node) ? childrenOf(node) : [];
    for (const child of between) if (child.kind === "section") inTag.add(child);
  };
  check(template);
  walk(template, check);
  expect(faults).toEqual([]);
  expect(template.children.map(({ start, end }) => template.source.slice(start, end)).join("")).toBe(template.source);
}
