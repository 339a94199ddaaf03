import {
  attributesOf,
  attributeValue,
  componentsRendering,
  viewModelOf,
  type stache,
  type Template,
  type Transform,
} from "../../../src/authoring.ts";

const isProp = (template: Template, key: string): boolean =>
  componentsRendering(template).some((component) => {
    // An undeclared key becomes a prop when the component is converted.
    const role = viewModelOf(component)?.member(key.replace(/^this\./, "").split(".")[0] ?? "")?.role;
    return role !== "method" && role !== "accessor";
  });

/** Whether the user types into a field, and a handler of its own takes what they typed. */
function reportsTyping(template: Template, field: stache.Element): boolean {
  const names = attributesOf(field).map(({ name }) => name);
  return (
    !/^(checkbox|radio|hidden)$|\{/.test(attributeValue(template.text, field, "type") ?? "") &&
    names.some((name) => /^on:(el:)?(input|change|keyup|blur)$/.test(name)) &&
    !names.some((name) => /(^|:)value:/.test(name))
  );
}

/**
 * When a setter or a binding refuses what was typed, CanJS 5 put the old value back into `value="{{key}}"`.
 * CanJS 6 sees no change and leaves the text, unless the value is a binding.
 */
export const inputValues: Transform = {
  name: "can-stache-bindings/input-values",
  version: 6,
  summary: 'A field with value="{{prop}}" and a handler takes its value from a binding',
  template(template) {
    if (!/\bvalue=["']\{\{/.test(template.text)) return;
    for (const field of template.elements.filter(({ name }) => name === "input")) {
      const attribute = attributesOf(field).find(({ name }) => name === "value");
      const key = attribute?.value && /^\{\{\s*([\w$.]+)\s*\}\}$/.exec(template.source(attribute.value))?.[1];
      if (key && isProp(template, key) && reportsTyping(template, field))
        template.replace(attribute, `value:from=${attribute.quote}${key}${attribute.quote}`);
    }
  },
};
