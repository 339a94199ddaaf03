import { attributesOf, type Transform } from "../../src/authoring.ts";
import { rewriteBraceBindings } from "./brace-bindings.ts";
import { isEventAttribute, rewriteCanAttributes } from "./can-attributes.ts";
import { rewriteHandlerCall } from "./handler-calls.ts";

export const colonBindings: Transform = {
  name: "can-stache-bindings/colon-bindings",
  version: 3,
  summary: "Writes brace bindings, can-value and can-EVENT with colons",
  template(template) {
    rewriteBraceBindings(template);
    rewriteCanAttributes(template);
    for (const attribute of template.elements.flatMap(attributesOf)) {
      if (/^\(.+\)$/.test(attribute.name) || isEventAttribute(template, attribute))
        rewriteHandlerCall(template, attribute);
    }
  },
};
