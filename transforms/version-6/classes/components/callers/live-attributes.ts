import { attributesOf, type FindingKind } from "../../../../../src/authoring.ts";
import type { Rule } from "../../core/rule.ts";
import { viewModelMember } from "../options/parts.ts";
import { callersOf } from "./caller.ts";

const LIVE_ATTRIBUTE: FindingKind = {
  id: "live-attribute",
  message:
    "{class} is kept: its tag has the live attribute {name}, which on an element would set the prop of that name. Rename one of them.",
};

/** Stache writes `name="{{…}}"` to an element's property, if it has one, and not to its attribute. */
export const liveAttributes: Rule = {
  only: "components",
  findings: [LIVE_ATTRIBUTE],
  conclude(plan, component) {
    for (const { template, element } of callersOf(plan, component)) {
      for (const { name, value } of attributesOf(element)) {
        const isLive = value !== undefined && template.source(value).includes("{{");
        const member = isLive && viewModelMember(component, name === "class" ? "className" : name);
        if (member) plan.keep(component, LIVE_ATTRIBUTE, name);
      }
    }
  },
};
