import {
  attributesOf,
  attributeValue,
  componentsRendering,
  definitionOf,
  propertyValue,
  viewModelOf,
  type FindingKind,
  type Template,
  type Transform,
} from "../../src/authoring.ts";
import { isTemplatePastFour } from "../common/era.ts";

export const eventBindingStart: FindingKind = {
  id: "event-binding-start",
  message:
    "This binding used to set {key} as soon as it was rendered, and now waits for its event. Give {key} a default if it must start with a value.",
};

/** `on:input:value:to` or `value:to:on:input` */
const ON_EVENT = /^on:[^:]+:(?<first>.+):to$|^(?<second>.+):to:on:[^:]+$/;

/** The step to CanJS 4 marks what `scope.event` lacks in that version alone. */
const OUTDATED_MARKER = /[ \t]*(?:\/\/|\{\{!) TODO\(can-migrate\/view-model-event\).*\r?\n/g;

function hasDefault(template: Template, key: string): boolean {
  const components = componentsRendering(template);
  return (
    components.length > 0 &&
    components.every((component) => {
      const member = viewModelOf(component)?.member(key.replace(/^this\./, ""));
      return member && propertyValue(definitionOf(member), "default");
    })
  );
}

export const eventBindings: Transform = {
  name: "can-stache-bindings/event-bindings",
  version: 5,
  summary: "Reports the bindings with an event that used to set their key at once",
  file(file) {
    for (const { 0: marker, index } of file.text.matchAll(OUTDATED_MARKER))
      file.edit({ start: index, end: index + marker.length }, "", { optional: true });
  },
  template(template) {
    if (!template.text.includes(":to") || isTemplatePastFour(template)) return;
    for (const element of template.elements) {
      for (const attribute of attributesOf(element)) {
        const { first, second } = ON_EVENT.exec(attribute.name)?.groups ?? {};
        const property = first ?? second;
        if (!property || !attribute.value) continue;
        const key = template.source(attribute.value);
        // The element then starts with the key's own value, so there was nothing to set.
        const isEcho = attributeValue(template.text, element, `${property}:from`) === key && hasDefault(template, key);
        // A radio button that shows its key is what `can-value` became, which always waited for the event.
        const isChoice = template.source(element.open).includes(`{{#is ${key} `);
        if (!isEcho && !isChoice) template.report(attribute, eventBindingStart, { key });
      }
    }
  },
};
