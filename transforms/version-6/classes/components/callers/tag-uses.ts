import { markupIn, type ProjectFile, type t, type Template } from "../../../../../src/authoring.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { inspectBindings } from "./bindings.ts";
import { callersOf, componentsOf } from "./caller.ts";
import { inspectChildren } from "./children.ts";
import { inspectPageTag, isPageMarkup, PAGE_MARKUP, pageTagsIn } from "./page-markup.ts";

function inspectTemplate(plan: Plan, template: Template, isCertain: boolean): void {
  for (const element of template.elements) {
    for (const component of componentsOf(element.name, template.file)) {
      const caller = { plan, component, template, element, isCertain };
      callersOf(plan, component).push(caller);
      inspectBindings(caller);
      inspectChildren(caller);
    }
  }
}

/** Looks at every use of a component's tag in a file: in templates, in the page's HTML, and in other strings. */
function inspectCallers(plan: Plan, file: ProjectFile): void {
  for (const tag of file.regions.pageTags) inspectPageTag(plan, file, tag);
  for (const template of file.templates) inspectTemplate(plan, template, true);
  for (const markup of file.scripts.flatMap(markupIn)) {
    if (isPageMarkup(markup.literal as t.Node)) for (const tag of pageTagsIn(markup)) inspectPageTag(plan, file, tag);
    else inspectTemplate(plan, markup, false);
  }
}

export const tagUses: Rule = { findings: [PAGE_MARKUP], file: inspectCallers };
