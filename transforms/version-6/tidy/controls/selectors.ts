import { attributesOf, childrenOf, type stache, type Template } from "../../../../src/authoring.ts";

/** A tag, classes and an id, as in `button.next`. */
export interface Selector {
  tag: string | undefined;
  parts: { attribute: "class" | "id"; word: string }[];
}

/** A Control also tries its selector on the element's ancestors, of which none can be one of these. */
const NEVER_NESTED = /^(a|button|form|img|input|label|select|textarea)$/;

export function readSelector(text: string): Selector | undefined {
  const [, tag, rest] = /^([a-z][a-z0-9]*)?((?:[.#][\w-]+)*)$/.exec(text) ?? [];
  const parts = (rest?.match(/[.#][\w-]+/g) ?? []).map(
    (part) => ({ attribute: part.startsWith(".") ? "class" : "id", word: part.slice(1) }) as const,
  );
  return parts.length > 0 || NEVER_NESTED.test(tag ?? "") ? { tag, parts } : undefined;
}

/** The word that any code which makes a matching element must have. */
export const wordOf = ({ tag, parts }: Selector): string => parts[0]?.word ?? tag ?? "";

type Match = "always" | "never" | "sometimes";

/** Whether some nodes write a value, other than into an attribute of their own. */
const showsValue = (nodes: readonly stache.StacheNode[]): boolean =>
  nodes.some((node) => node.kind === "mustache" || (node.kind === "section" && showsValue(childrenOf(node))));

function matchPart(view: Template, element: stache.Element, { attribute, word }: Selector["parts"][number]): Match {
  const named = attributesOf(element).filter(({ name }) => new RegExp(`(^|:)${attribute}(Name)?(:|$)`, "i").test(name));
  const [only, ...others] = named;
  const isFixed = !only || (only.name === attribute && only.parent === element && others.length === 0);
  if (!isFixed || showsValue(element.attributes)) return "sometimes";
  if (!only) return "never";
  const fixedText = only.children.map((part) => (part.kind === "text" ? view.source(part) : "\0")).join("");
  if (fixedText.split(/\s+/).includes(word)) return "always";
  const isLive = fixedText.includes("\0");
  return isLive && (showsValue(only.children) || view.source(only).includes(word)) ? "sometimes" : "never";
}

export function match(view: Template, element: stache.Element, { tag, parts }: Selector): Match {
  if (tag !== undefined && tag !== element.name) return "never";
  const all = parts.map((part) => matchPart(view, element, part));
  return all.includes("never") ? "never" : all.includes("sometimes") ? "sometimes" : "always";
}
