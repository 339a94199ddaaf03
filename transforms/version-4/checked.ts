// CanJS 3 set an input's `checked` property when a section added or removed the attribute. CanJS 4 sets the attribute
// alone, which the browser ignores once the user has clicked.
import { attributesOf, parseExpression, type stache, type Template, type Transform } from "../../src/authoring.ts";
import { invocationOf } from "./scope/frames.ts";
import { helperNamed, isBuiltInHelper } from "./scope/helpers.ts";
import { isNewerTemplate } from "./scope/newer.ts";
import { withNewKeys } from "./scope/plan.ts";

/** The expression whose truth decides a section, if it is that simple. */
function conditionOf(template: Template, { open }: stache.Section): stache.Range | undefined {
  const head = parseExpression(template.text, open.expression);
  const { name, args } = invocationOf(head);
  if (open.sigil !== "#") return undefined;
  if (name === "if") return args.length === 1 ? args[0] : undefined;
  return head.kind === "helper" || isBuiltInHelper(name) || helperNamed(template, name, true) ? undefined : head;
}

function bindChecked(template: Template, attribute: stache.Attribute, section: stache.Section): void {
  const condition = conditionOf(template, section);
  const value = condition
    ? withNewKeys(template, condition)
    : `${withNewKeys(template, section.open)}true{{else}}false{{/}}`;
  const isInDoubleQuotes =
    value.includes('"') || (!value.includes("'") && template.file.text.charAt(template.literal?.start ?? -1) === '"');
  const quote = isInDoubleQuotes ? "'" : '"';
  if (!value.includes(quote)) template.insert(section.end, ` ${attribute.name}:from=${quote}${value}${quote}`);
}

export const checked: Transform = {
  name: "can-stache/checked",
  version: 4,
  summary: "An input that a section checks gains checked:from",
  template(template) {
    for (const element of template.elements.filter(({ name }) => name === "input")) {
      const [attribute, other] = attributesOf(element).filter(({ name }) => /\bchecked\b/.test(name));
      const section = attribute?.parent;
      if (attribute?.name !== "checked" || other || section?.kind !== "section" || isNewerTemplate(template)) continue;
      const isInFirstBranch = !section.else || attribute.start < section.else.start;
      if (section.parent === element && isInFirstBranch) bindChecked(template, attribute, section);
    }
  },
};
