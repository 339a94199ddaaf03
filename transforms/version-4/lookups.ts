import { attributesOf, MARKER_START, type Template, type Transform } from "../../src/authoring.ts";
import { FINDINGS } from "./findings.ts";
import { hasUnknownData, isLoadedByApp } from "./scope/chains.ts";
import { isBuiltInHelper } from "./scope/helpers.ts";
import { readKey } from "./scope/keys.ts";
import { isNewerTemplate } from "./scope/newer.ts";
import { applyKeyChanges, LOOKUPS } from "./scope/plan.ts";
import { routeTo } from "./scope/route.ts";
import { usesIn } from "./scope/uses.ts";

/** Any name in such a template may be a method, so it is marked once, at the first. A path is taken for data. */
function reportUnknownData(template: Template): void {
  if (isNewerTemplate(template) || !hasUnknownData(template) || isLoadedByApp(template)) return;
  const first = usesIn(template).find((use) => {
    const { part, position } = use;
    const { origin, path, up } = readKey(part.key, true);
    const isRead = !/^(callee|handler|target|partial)$/.test(position) && !isBuiltInHelper(part.key);
    return isRead && origin !== "scope" && path.length === 1 && path[0] && !routeTo(use, path[0].name, up).isDeclared;
  });
  const isMarked = template.text.includes(`${MARKER_START}${FINDINGS.unknownData.id})`);
  if (first) template.report(first.part, FINDINGS.unknownData, {}, { mark: !isMarked });
}

export const lookups: Transform = {
  name: LOOKUPS,
  version: 4,
  summary: "Templates call their functions, and name the outer contexts that they read",
  template(template) {
    reportUnknownData(template);
    applyKeyChanges(template, LOOKUPS);
    for (const { name, nameRange } of template.elements.flatMap(attributesOf)) {
      const side = /^(vm:|el:|)@[^:]+:(?:to|from|bind)/.exec(name)?.[1];
      const start = nameRange.start + (side?.length ?? 0);
      if (side !== undefined) template.replace({ start, end: start + 1 }, "");
    }
  },
};
