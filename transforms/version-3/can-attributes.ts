import { attributesOf, attributeValue, type stache, type Template } from "../../src/authoring.ts";
import { sideOf } from "./binding-names.ts";
import { removeBraces } from "./brace-bindings.ts";
import { hasColonBindings } from "./era.ts";
import { oddFieldOf, type OddField } from "./field-values.ts";
import { findings } from "./findings.ts";

const NOT_AN_EVENT = /^can-(value|(true|false)-value|href|tag|autorender)$/;
const DOM_EVENT =
  /^can-((dbl)?click|change|input|submit|reset|enter|blur|scroll|select|paste|load|error|contextmenu|drop|inserted|removed|(key|mouse|touch|focus|drag)[a-z]*)$/;

/** Whether it is a `can-EVENT`. In later templates, a name such as `can-edit` is an attribute like any other. */
export function isEventAttribute(template: Template, { name, value }: stache.Attribute): boolean {
  if (!value || !/^can-[\w.-]+$/.test(name) || NOT_AN_EVENT.test(name)) return false;
  return (
    DOM_EVENT.test(name) || (!/^(true|false|\d*)$|\{\{/.test(template.source(value)) && !hasColonBindings(template))
  );
}

/** A radio button is checked while the key has its value, and sets the key when it is chosen. */
function rewriteRadio(template: Template, attribute: stache.Attribute, value: stache.Range): void {
  const { element, nameRange } = attribute;
  const choice = attributeValue(template.text, element, "value") ?? "on";
  const key = template
    .source(value)
    .replace(/^\{|\}$/g, "")
    .trim();
  // The `checked` attribute would stop counting once a user has clicked.
  const quote = attribute.quote || '"';
  const inner = quote === '"' ? "'" : '"';
  const checked = (is: boolean): string => `checked:from=${quote}${is}${quote}`;
  const shown = `{{#is ${key} ${inner}${choice}${inner}}}${checked(true)}{{else}}${checked(false)}{{/is}}`;
  template.replace(nameRange, `${shown} on:change:value:to`);
  removeBraces(template, value);
}

function propertyFor(template: Template, element: stache.Element, type: string | undefined): string {
  const has = (name: string): boolean => attributeValue(template.text, element, name) !== undefined;
  if (type === "checkbox") return "checked";
  if (element.name === "select" && has("multiple")) return "values";
  return has("contenteditable") ? "innerHTML" : "value";
}

function bindProperty(template: Template, attribute: stache.Attribute, property: string): void {
  const { element, nameRange, value } = attribute;
  template.replace(nameRange, `${sideOf(template, element, "el")}${property}:bind`);
  if (value) removeBraces(template, value);
}

/** A select still gets the binding that is right for an array. */
export function reportOddField(template: Template, attribute: stache.Attribute, { property, problem }: OddField): void {
  template.report(attribute, findings.valueBinding, { problem });
  if (property === "values") bindProperty(template, attribute, property);
}

function rewriteValue(template: Template, attribute: stache.Attribute, value: stache.Range): void {
  const { element } = attribute;
  const type = element.name === "input" ? attributeValue(template.text, element, "type")?.toLowerCase() : undefined;
  const odd = oddFieldOf(template, attribute);
  if (odd) {
    // The step to CanJS 4 has converters for these.
    if (template.file.project.options.to === 3) reportOddField(template, attribute, odd);
  } else if (type?.includes("{{")) {
    const problem = "What this input binds depends on its type, which is known only at run time.";
    template.report(attribute, findings.valueBinding, { problem });
  } else if (type === "radio") rewriteRadio(template, attribute, value);
  else bindProperty(template, attribute, propertyFor(template, element, type));
}

/** Writes `can-value` and `can-EVENT` with colons. Like `rewriteBraceBindings`, it edits no expression. */
export function rewriteCanAttributes(template: Template): void {
  for (const attribute of template.elements.flatMap(attributesOf)) {
    const { name, nameRange, value, element } = attribute;
    if (value && name === "can-value") {
      rewriteValue(template, attribute, value);
    } else if (value && isEventAttribute(template, attribute)) {
      template.replace(nameRange, `on:${sideOf(template, element, "el")}${name.slice("can-".length)}`);
      removeBraces(template, value);
    }
  }
}
