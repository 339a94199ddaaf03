import {
  attributesOf,
  code,
  destinationsOf,
  isCall,
  memberName,
  parentOf,
  valuesOf,
  type FindingKind,
  type PageTag,
  type ProjectFile,
  type t,
  type Template,
} from "../../../../../src/authoring.ts";
import { newMethod } from "../../code/function-edits.ts";
import { classFacts } from "../../core/class-facts.ts";
import type { Draft } from "../../core/draft.ts";
import type { Plan } from "../../core/plan.ts";
import { noteBoundKey } from "./bindings.ts";
import { componentsOf, isBlank } from "./caller.ts";

export const PAGE_MARKUP: FindingKind = {
  id: "page-markup",
  message:
    "{class} is kept: plain HTML gives <{name}> children or live bindings, which StacheElement drops. Render the tag from a template.",
};

/** Whether a page's plain HTML gives an element values, as in `count:raw="5"`. */
const pageUseOf = classFacts(() => ({ givesValues: false }));

/** Whether a string is given to the browser's HTML parser. */
export function isPageMarkup(literal: t.Node): boolean {
  return destinationsOf(literal).some((use) => {
    const parent = parentOf(use);
    if (parent?.type === "AssignmentExpression") return /^(inner|outer)HTML$/.test(memberName(parent.left) ?? "");
    if (!isCall(parent)) return false;
    return (
      /^(insertAdjacentHTML|write|html|append|prepend)$/.test(memberName(parent.callee) ?? "") ||
      valuesOf(parent.callee).some(
        (value) => value.kind === "external" && /jquery|^ \$/i.test(`${value.module} ${value.dottedPath}`),
      )
    );
  });
}

export const pageTagsIn = (markup: Template): PageTag[] =>
  markup.elements.map((element) => ({
    name: element.name,
    start: element.start,
    attributes: attributesOf(element).map(({ name }) => name.toLowerCase()),
    hasChildren: element.children.some((node) => !isBlank(markup, node)),
  }));

export function inspectPageTag(plan: Plan, file: ProjectFile, { name, attributes, hasChildren }: PageTag): void {
  const bindings = attributes.filter((attribute) => /^on:|:(raw|from|to|bind)$/.test(attribute));
  const keys = bindings
    .map((attribute) => /^(?!this:)(\w+):(?:raw|from)$/.exec(attribute)?.[1])
    .filter((key) => key !== undefined);
  for (const component of componentsOf(name, file)) {
    if (hasChildren || keys.length < bindings.length) plan.keep(component, PAGE_MARKUP, name);
    pageUseOf(plan, component).givesValues ||= keys.length > 0;
    for (const key of keys) noteBoundKey(plan, component, key);
  }
}

export function writePageBindings(draft: Draft): void {
  if (!pageUseOf(draft.plan, draft.type).givesValues) return;
  const read = draft.statement(`${draft.use("viewCallbacks")}.tagHandler(this, this.localName, {})`);
  const connect = newMethod("connectedCallback()", read, draft.returns("super.connectedCallback()"));
  draft.addMember(code`// Reads the bindings that plain HTML gives this tag.\n${connect}`);
}
