import {
  code,
  componentsNamed,
  scriptOf,
  tagOf,
  type CanClass,
  type FindingKind,
} from "../../../../../src/authoring.ts";
import { acrossApp } from "../../../../common/related.ts";
import { tagHandlersIn } from "../../../../common/tag-handlers.ts";
import { isRepeated } from "../../code/execution.ts";
import type { Draft } from "../../core/draft.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { triviaFor } from "../../definitions/members.ts";

const ELEMENT_NAME: FindingKind = {
  id: "element-name",
  message: "{class} is kept: a custom element needs a constant, lower-case tag with a hyphen. Rename the tag.",
};

const DUPLICATE_TAG: FindingKind = {
  id: "duplicate-tag",
  message: "{class} is kept: <{name}> is defined twice, which customElements.define refuses. Give each its own tag.",
};

const RESERVED_TAGS = /^(annotation-xml|color-profile|font-face(-src|-uri|-format|-name)?|missing-glyph)$/;

const isCustomElementName = (tag: string): boolean =>
  /^[a-z][\w.\u00b7-\uffff-]*$/.test(tag) && tag.includes("-") && tag === tag.toLowerCase() && !RESERVED_TAGS.test(tag);

/** Whether two definitions of one tag can be loaded into the same page. */
function canMeet({ node }: CanClass, { script: { file: other } }: CanClass): boolean {
  const { file, project } = scriptOf(node);
  if (file === other) return !file.isDocument;
  const loaders = project.graph.dependentsOf(other.path);
  if ([...project.graph.dependentsOf(file.path)].some((path) => loaders.has(path))) return true;
  // Files that nothing in the project loads may be loaded together by something that we cannot see.
  return [file, other].every(({ isPage, path }) => !isPage && project.graph.importersOf(path).length === 0);
}

/** The tags that an app gives a handler of their own, for which CanJS defines a custom element too. */
const handledTags = acrossApp((script) => tagHandlersIn(script).map(({ tag }) => tag));

function inspectTag(plan: Plan, component: CanClass): void {
  const tag = tagOf(component);
  if (tag === undefined || !isCustomElementName(tag)) return plan.keep(component, ELEMENT_NAME);
  const runsTwice = isRepeated(component.node) || handledTags(scriptOf(component.node)).includes(tag);
  if (
    runsTwice ||
    componentsNamed(plan.project, tag).some((other) => other !== component && canMeet(component, other))
  ) {
    plan.keep(component, DUPLICATE_TAG, tag);
  }
}

export function writeRegistration(draft: Draft): void {
  const { type, script } = draft;
  const tag = type.members.named.get("tag");
  draft.addAfter(
    code`${draft.platform("customElements")}.define(${tag?.value ?? script.quote(tagOf(type) ?? "")}, ${draft.name})`,
    triviaFor(tag),
  );
}

export const tags: Rule = { only: "components", findings: [ELEMENT_NAME, DUPLICATE_TAG], definition: inspectTag };
