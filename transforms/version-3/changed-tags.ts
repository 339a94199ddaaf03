import type { Transform } from "../../src/authoring.ts";
import { isVersion2Template } from "./era.ts";
import { findings } from "./findings.ts";

export const changedTags: Transform = {
  name: "can-stache/changed-tags",
  version: 3,
  summary: "Reports partials that were loaded by URL",
  template(template) {
    if (!isVersion2Template(template)) return;
    for (const { expression, node } of template.expressions) {
      const isPartial = node.kind === "mustache" && node.sigil === ">";
      if (isPartial && /^\S+\.(stache|mustache|ejs)$/.test(template.source(expression)))
        template.report(node, findings.viewUrl);
    }
  },
};
