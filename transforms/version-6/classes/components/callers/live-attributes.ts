import { attributesOf, type FindingKind, type stache } from "../../../../../src/authoring.ts";
import type { Rule } from "../../core/rule.ts";
import { elementKeysOf } from "../dom/keys.ts";
import { isDomName } from "../dom/names.ts";
import { viewModelMember } from "../options/parts.ts";
import { callersOf, componentsOf, type Caller } from "./caller.ts";

const LIVE_ATTRIBUTE: FindingKind = {
  id: "live-attribute",
  message:
    "{class} is kept: its tag has the live attribute {name}, which on an element would set the prop of that name. Rename one of them.",
};

/** The names that stache gives a meaning of its own, which another spelling would lose. */
const SPECIAL =
  /^(checked|class|disabled|focused|for|innertext|innerhtml|required|readonly|selected|style|textcontent|values?)$/;

/** Whether setting the attribute is all that stache did with it. */
const isPlain = (name: string): boolean =>
  /^[a-z]/.test(name) && !SPECIAL.test(name) && (!isDomName(name) || name === "title" || name === "id");

function inspectLiveAttribute(caller: Caller, attribute: stache.Attribute): void {
  const { plan, component, template, element, isCertain } = caller;
  const { name, nameRange } = attribute;
  const isKey = (key: string): boolean =>
    viewModelMember(component, key) !== undefined || elementKeysOf(plan, component).undeclared.has(key);
  if (!isKey(name === "class" ? "className" : name)) return;
  // HTML ignores the case of an attribute's name, and no property has this one.
  const respelled = name.charAt(0).toUpperCase() + name.slice(1);
  if (!isCertain || !isPlain(name) || isKey(respelled)) return plan.keep(component, LIVE_ATTRIBUTE, name);
  const namesakes = componentsOf(element.name, template.file);
  plan.requireEdit([component], template.file, template.canEdit(attribute));
  if (namesakes[0] === component)
    plan.whenConverted(template.file, namesakes, () => template.replace(nameRange, respelled));
}

/** Stache writes `name="{{…}}"` to an element's property, if it has one, and not to its attribute. */
export const liveAttributes: Rule = {
  only: "components",
  findings: [LIVE_ATTRIBUTE],
  conclude(plan, component) {
    for (const caller of callersOf(plan, component)) {
      for (const attribute of attributesOf(caller.element)) {
        if (attribute.value && caller.template.source(attribute.value).includes("{{"))
          inspectLiveAttribute(caller, attribute);
      }
    }
  },
};
