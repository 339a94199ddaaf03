import {
  attributesOf,
  attributeValue,
  keyName,
  stringValue,
  type stache,
  type t,
  type Template,
} from "../../src/authoring.ts";
import { relatedFiles } from "../common/related.ts";
import { sideOf } from "./binding-names.ts";
import { removeBraces } from "./brace-bindings.ts";
import { hasColonBindings } from "./era.ts";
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
  if (/[{'"\\]/.test(choice) || !Number.isNaN(Number(choice))) {
    const problem = "This radio button was compared loosely with its value, which later bindings do not do.";
    return template.report(attribute, findings.valueBinding, { problem });
  }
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

/** Whether a script that can reach the template gives a key some text. */
function holdsText(template: Template, key: stache.Range): boolean {
  const name = /([\w$]+)\W*$/.exec(template.source(key))?.[1];
  const isText = (one: t.ObjectProperty): boolean => keyName(one) === name && stringValue(one.value) !== undefined;
  return relatedFiles(template.file).some(({ scripts }) =>
    scripts.some((script) => script.nodes("ObjectProperty").some(isText)),
  );
}

function rewriteValue(template: Template, attribute: stache.Attribute, value: stache.Range): void {
  const { element } = attribute;
  const type = element.name === "input" ? attributeValue(template.text, element, "type")?.toLowerCase() : undefined;
  const report = (problem: string): void => template.report(attribute, findings.valueBinding, { problem });
  if (type?.includes("{{"))
    return report("What this input binds depends on its type, which is known only at run time.");
  if (type === "radio") return rewriteRadio(template, attribute, value);
  if (attributesOf(element).some(({ name }) => /^can-(true|false)-value$/.test(name)))
    return report("This checkbox stands for two values of its own, which no binding after CanJS 3 can say.");
  if (propertyFor(template, element, type) === "values" && holdsText(template, value))
    report("This select kept its choices as one text, joined by semicolons, and now gives an array.");
  template.replace(
    attribute.nameRange,
    `${sideOf(template, element, "el")}${propertyFor(template, element, type)}:bind`,
  );
  removeBraces(template, value);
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
