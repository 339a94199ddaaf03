import { attributeValue, type Transform } from "../../src/authoring.ts";
import { rewriteBraceBindings } from "../version-3/brace-bindings.ts";
import { rewriteCanAttributes } from "../version-3/can-attributes.ts";
import { FINDINGS } from "./findings.ts";
import { keyChangesIn } from "./scope/plan.ts";

export const bindings: Transform = {
  name: "can-stache-bindings/legacy-bindings",
  version: 4,
  summary: "The brace bindings, can-value and can-EVENT that CanJS 3 still read are written with colons",
  template(template) {
    rewriteBraceBindings(template);
    rewriteCanAttributes(template);
    // A radio button's key is repeated in a section, as it was written.
    for (const { use, range } of keyChangesIn(template)) {
      const { node, part } = use;
      if (
        node.kind === "attribute" &&
        node.name === "can-value" &&
        attributeValue(template.text, node.element, "type") === "radio"
      )
        template.report(range, FINDINGS.outerScope, { key: part.key });
    }
  },
};
