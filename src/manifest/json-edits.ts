// Edits that leave all other text as it is. jsonc-parser's own `modify` lays out the lines around an edit anew.
import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser";
import { isRecord } from "../base/json.ts";

/** Keys and indexes, from the outermost object down. */
export type KeyPath = readonly (string | number)[];

const endOf = (node: Node) => node.offset + node.length;
const keyOf = (property: Node) => String(property.children?.[0]?.value);
const splice = (text: string, start: number, end: number, inserted = "") =>
  text.slice(0, start) + inserted + text.slice(end);

function rootOf(text: string): Node {
  const root = parseTree(text);
  if (root?.type !== "object") throw new SyntaxError("it does not hold a JSON object");
  return root;
}

/** The white space that stands before an offset. */
function spaceBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && /\s/.test(text.charAt(start - 1))) start--;
  return text.slice(start, offset);
}

/** Prints values as a file would have them, going by the first property of its outermost object. */
function printerFor(text: string, root: Node) {
  const [key, first] = root.children?.[0]?.children ?? [];
  const lead = key ? spaceBefore(text, key.offset) : "\n  ";
  const indent = /\n(.*)$/.exec(lead)?.[1];
  const colon = key && first ? text.slice(endOf(key), first.offset) : ": ";
  const lineBreak = lead.includes("\r\n") ? "\r\n" : "\n";
  const gap = (depth: number) => (indent === undefined ? lead : lineBreak + indent.repeat(depth));

  const member = (name: string | number, inner: unknown, depth: number): string =>
    (typeof name === "string" ? JSON.stringify(name) + colon : "") + value(inner, depth);
  function value(outer: unknown, depth: number): string {
    const entries = Array.isArray(outer) ? [...outer.entries()] : isRecord(outer) ? Object.entries(outer) : [];
    if (entries.length === 0) return JSON.stringify(outer);
    const body = entries.map(([name, inner]) => gap(depth + 1) + member(name, inner, depth + 1)).join(",") + gap(depth);
    return Array.isArray(outer) ? `[${body}]` : `{${body}}`;
  }
  return { member, value, space: colon.endsWith(" ") ? " " : "" };
}

const wrap = (path: KeyPath, value: unknown): unknown =>
  path.reduceRight((inner, key) => (typeof key === "number" ? [inner] : { [key]: inner }), value);

/**
 * Sets a value, and creates the objects and arrays that lead to it. An index past the end appends.
 * A new property is laid out like its neighbours; in an inner object it keeps their alphabetical order, if they have one.
 */
export function setValue(text: string, path: KeyPath, value: unknown): string {
  const root = rootOf(text);
  const print = printerFor(text, root);
  let [node, depth] = [root, 0];
  for (const key of path) {
    const inner = findNodeAtLocation(node, [key]);
    if (!inner) break;
    [node, depth] = [inner, depth + 1];
  }

  const key = path[depth];
  const members = node.children ?? [];
  const last = members.at(-1);
  if (key === undefined || !last || node.type !== (typeof key === "number" ? "array" : "object"))
    return splice(text, node.offset, endOf(node), print.value(wrap(path.slice(depth), value), depth));

  const added = print.member(key, wrap(path.slice(depth + 1), value), depth + 1);
  const gap = spaceBefore(text, last.offset) || (members.length === 1 ? print.space : "");
  const keys = typeof key === "string" && depth > 0 ? members.map(keyOf) : [];
  const isSorted = keys.every((name, index) => (keys[index - 1] ?? name) <= name);
  const next = isSorted ? members[keys.findIndex((name) => name > key)] : undefined;
  return next
    ? splice(text, next.offset, next.offset, `${added},${gap}`)
    : splice(text, endOf(last), endOf(last), `,${gap}${added}`);
}

/** Removes a property or an item, if it is there. */
export function removeValue(text: string, path: KeyPath): string {
  const value = findNodeAtLocation(rootOf(text), [...path]);
  const member = value?.parent?.type === "property" ? value.parent : value;
  const holder = member?.parent;
  if (!member || !holder?.children) return text;
  const index = holder.children.indexOf(member);
  const [previous, next] = [holder.children[index - 1], holder.children[index + 1]];
  if (next) return splice(text, member.offset, next.offset);
  return previous ? splice(text, endOf(previous), endOf(member)) : splice(text, holder.offset + 1, endOf(holder) - 1);
}
