import { attributeValue, type stache, type Template, type Transform } from "../../src/authoring.ts";
import { rewriteBraceBindings } from "../version-3/brace-bindings.ts";
import { rewriteCanAttributes } from "../version-3/can-attributes.ts";
import { oddFieldOf } from "../version-3/field-values.ts";
import { convertOddFields } from "./field-converters.ts";
import { FINDINGS } from "./findings.ts";
import { propBindingOf } from "./scope/attributes.ts";
import { joinPath, readKey } from "./scope/keys.ts";
import { isNewerTemplate } from "./scope/newer.ts";
import { keyChangesIn } from "./scope/plan.ts";
import { usesIn } from "./scope/uses.ts";

/** Marks `a:bind="owner.key"` outside any section, where only another tag's `:to` ever sets `owner`. */
function reportUnsetOwners(template: Template): void {
  const bound = usesIn(template).flatMap(({ node, part, parent }) => {
    if (node.kind !== "attribute" || parent || isNewerTemplate(template)) return [];
    const { prefix, path } = readKey(part.key, false);
    return [{ node, prefix, path, direction: propBindingOf(template, node)?.direction }];
  });
  const exported = new Set(
    bound.filter(({ direction }) => direction === "to").map(({ prefix, path }) => prefix + joinPath(path)),
  );
  for (const { node, prefix, path, direction } of bound) {
    const owner = prefix + joinPath(path.slice(0, -1));
    if (direction === "bind" && exported.has(owner) && !isInSection(node))
      template.report(node, FINDINGS.unsetOwner, { owner });
  }
}

const isInSection = ({ parent }: stache.StacheNode): boolean =>
  parent.kind === "section" || (parent.kind !== "template" && isInSection(parent));

export const bindings: Transform = {
  name: "can-stache-bindings/legacy-bindings",
  version: 4,
  summary: "The brace bindings, can-value and can-EVENT that CanJS 3 still read are written with colons",
  template(template) {
    rewriteBraceBindings(template);
    rewriteCanAttributes(template);
    convertOddFields(template);
    reportUnsetOwners(template);
    // A radio button's key is repeated in a section, as it was written.
    for (const { use, range } of keyChangesIn(template)) {
      const { node, part } = use;
      if (
        node.kind === "attribute" &&
        node.name === "can-value" &&
        !oddFieldOf(template, node) &&
        attributeValue(template.text, node.element, "type") === "radio"
      )
        template.report(range, FINDINGS.outerScope, { key: part.key });
    }
  },
};
