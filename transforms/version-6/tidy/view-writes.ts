// What an element's own view writes into its props.
import { walkExpression, type CanClass, type expression, type stache, type Template } from "../../../src/authoring.ts";
import type { Kind } from "./kinds.ts";

/** They get a prop as an observable, and only read it. */
const READING_HELPERS = /^(if|unless|eq|is|not|and|or|for|each|switch|case)$/;
const HANDS_OUT_ELEMENT = /^(this|[./]+(this)?|scope(?!\.(element|event|index|vars)\b)(\..*)?)$/;
export const WRITING_METHODS = /^(set|(assign|update)(Deep)?|deleteKey|bindings|initialize|render|connect)$/;

const namesIn = ({ key }: expression.Lookup): string[] => key.match(/[\w$]+/g) ?? [];

/** Whether a view can reach its element's props only by their names. */
export function isSelfContained(view: Template): boolean {
  // A partial or another tag may get the whole scope.
  let isContained = view.elements.every(({ name }) => !name.includes("-"));
  for (const { expression, node } of view.expressions) {
    if (node.kind === "mustache" && node.sigil === ">") return false;
    walkExpression(expression, (part) => {
      if (part.kind === "bracket" || part.kind === "unknown") isContained = false;
      if (part.kind !== "lookup") return;
      if (HANDS_OUT_ELEMENT.test(part.key) || WRITING_METHODS.test(namesIn(part).at(-1) ?? "")) isContained = false;
    });
  }
  return isContained;
}

function kindFromControl({ name, element }: stache.Attribute): Kind {
  const property = /(?:^|:)(value|checked):(?:to|bind)\b/.exec(name)?.[1];
  if (property === "checked" && element.name === "input") return "boolean";
  if (property !== "value") return "unknown";
  // A select without a selected option gives undefined.
  return /^(input|textarea)$/.test(element.name) ? "string" : element.name === "select" ? "opaque" : "unknown";
}

export function writesInView(view: Template, type: CanClass, name: string): Kind[] {
  const kinds: Kind[] = [];
  const onlyReads = (callee: expression.Expression): boolean =>
    callee.kind === "lookup" &&
    (READING_HELPERS.test(callee.key) || type.member(callee.key.replace(/^this\./, ""))?.role === "method");
  for (const { expression, node } of view.expressions) {
    walkExpression(expression, (part, parent) => {
      if (part.kind !== "lookup" || !namesIn(part).includes(name)) return;
      if (node.kind === "attribute" && /:(to|bind)\b/.test(node.name))
        kinds.push(parent ? "unknown" : kindFromControl(node));
      else if (part.key.startsWith("~") || parent?.kind === "helper") kinds.push("unknown");
      else if (parent && parent.kind !== "for-of" && !(parent.kind === "call" && onlyReads(parent.callee)))
        kinds.push("unknown");
    });
  }
  return kinds;
}
