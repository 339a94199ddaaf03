import type { Node } from "jsonc-parser";

export interface JsonEdit {
  start: number;
  end: number;
  text: string;
}

const endOf = (node: Node) => node.offset + node.length;

/** An object's properties in the order written. */
export const entriesOf = (object: Node | undefined): { name: string; property: Node; key: Node; value: Node }[] =>
  (object?.type === "object" ? (object.children ?? []) : []).flatMap((property) => {
    const [key, value] = property.children ?? [];
    return key && value ? [{ name: String(key.value), property, key, value }] : [];
  });

export const replaceValue = (node: Node, value: string): JsonEdit => ({
  start: node.offset,
  end: endOf(node),
  text: JSON.stringify(value),
});

/** The white space that stands before an offset. */
function spaceBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && /\s/.test(text.charAt(start - 1))) start--;
  return text.slice(start, offset);
}

/** How a file is laid out, going by the first property of its outermost object. */
function layoutOf(text: string, root: Node) {
  const [first] = entriesOf(root);
  const lead = first ? spaceBefore(text, first.key.offset) : "\n  ";
  const indent = /\n(.*)$/.exec(lead)?.[1];
  const colon = first ? text.slice(endOf(first.key), first.value.offset) : ": ";
  const outer = indent === undefined ? lead : (lead.includes("\r\n") ? "\r\n" : "\n") + indent;
  return { colon, outer, inner: outer + (indent ?? "") };
}

/**
 * Adds string properties to one section of the outermost object, which is created if it is missing.
 * They are laid out like their neighbours, in alphabetical order if those are.
 */
export function addToSection(text: string, root: Node, section: string, added: [string, string][]): JsonEdit[] {
  if (added.length === 0) return [];
  const { colon, outer, inner } = layoutOf(text, root);
  const print = ([name, value]: [string, string]) => JSON.stringify(name) + colon + JSON.stringify(value);
  const insert = (at: number, inserted: string) => ({ start: at, end: at, text: inserted });
  const sorted = added.toSorted(([a], [b]) => (a > b ? 1 : -1));
  const whole = `{${sorted.map((entry) => inner + print(entry)).join(",")}${outer}}`;

  const object = entriesOf(root).findLast(({ name }) => name === section)?.value;
  if (!object) {
    const last = entriesOf(root).at(-1);
    const property = outer + JSON.stringify(section) + colon + whole;
    return [last ? insert(endOf(last.property), `,${property}`) : insert(root.offset + 1, `${property}\n`)];
  }
  const entries = entriesOf(object);
  const last = entries.at(-1);
  if (!last) return [{ start: object.offset, end: endOf(object), text: whole }];

  const gap = spaceBefore(text, last.key.offset) || (entries.length === 1 && colon.endsWith(" ") ? " " : "");
  const isSorted = entries.every(({ name }, index) => (entries[index - 1]?.name ?? name) <= name);
  return sorted.map((entry) => {
    const next = isSorted ? entries.find(({ name }) => name > entry[0]) : undefined;
    return next
      ? insert(next.key.offset, `${print(entry)},${gap}`)
      : insert(endOf(last.property), `,${gap}${print(entry)}`);
  });
}

/** Edits at one offset keep their order. */
export function applyJsonEdits(text: string, edits: JsonEdit[]): string {
  let result = "";
  let at = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}
