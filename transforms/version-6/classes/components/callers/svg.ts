import type { FindingKind, stache } from "../../../../../src/authoring.ts";
import type { Rule } from "../../core/rule.ts";
import { callersOf } from "./caller.ts";

const SVG_TAG: FindingKind = {
  id: "svg-tag",
  message:
    "{class} is kept: <{name}> stands inside SVG, where the browser makes no custom elements. Move it out, or use a partial.",
};

/** Stache makes SVG elements of all that stands inside these, even below a `<foreignObject>`. */
const SVG_ROOTS = /^(svg|g|defs|path|filter|use|fe(Morphology|GaussianBlur|Offset|Composite|ColorMatrix))$/i;

function isInSvg(element: stache.Element): boolean {
  for (let parent = element.parent; parent.kind !== "template"; parent = parent.parent)
    if (parent.kind === "element" && SVG_ROOTS.test(parent.name)) return true;
  return false;
}

export const svgTags: Rule = {
  only: "components",
  findings: [SVG_TAG],
  conclude(plan, component) {
    const caller = callersOf(plan, component).find(({ element }) => isInSvg(element));
    if (caller) plan.keep(component, SVG_TAG, caller.element.name);
  },
};
