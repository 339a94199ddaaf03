import {
  attributesOf,
  classesIn,
  viewNodeOf,
  viewsOf,
  type CanClass,
  type Template,
  type Transform,
} from "../../src/authoring.ts";
import { isAppPastThree } from "../common/era.ts";
import { useRepair } from "../compat/index.ts";
import { jQueryScopeElement } from "../compat/parts/retired/can-jquery.ts";
import { findDefined, findOwner, findValue } from "../compat/parts/retired/lookups.ts";
import { contentHelpers, textAttributes } from "../compat/parts/retired/views.ts";
import { leaksScope } from "./scope/frames.ts";
import { searchHostsOf } from "./scope/hosts.ts";
import { isNewerTemplate } from "./scope/newer.ts";
import { keyChangesIn, LOOKUPS } from "./scope/plan.ts";

const showsContentItsHelpers = (component: CanClass): boolean =>
  component.members.named.has("helpers") &&
  (!viewNodeOf(component) ||
    (leaksScope(component) && viewsOf(component).some(({ text }) => text.includes("<content"))));

const SEARCHES = [
  ["scope.find(", findDefined],
  ["scope.findValue(", findValue],
  ["scope.findOwner(", findOwner],
  ["scope.$element", jQueryScopeElement],
] as const;

/** Whether this step has made a template search its contexts with a call. */
const searches = (template: Template, call: string): boolean =>
  template.file.project.runs(LOOKUPS) && keyChangesIn(template).some(({ text }) => text.includes(call));

/** The attributes whose properties hold a number or a boolean. */
const NOT_TEXT = /^(cols|draggable|height|rows|size|span|spellcheck|start|translate|width)$/;

const fillsProperty = (template: Template): boolean =>
  !isNewerTemplate(template) &&
  template.elements
    .flatMap((element) => (element.name.includes("-") ? [] : attributesOf(element)))
    .some(({ name, value }) => NOT_TEXT.test(name) && value && template.source(value).includes("{{"));

export const oldViews: Transform = {
  name: "can-stache/as-in-3",
  version: 4,
  summary: "Has the compatibility module restore how templates found values and helpers, and set attributes",
  script(script) {
    if (isAppPastThree(script.file)) return;
    for (const type of classesIn(script))
      if (type.api === "component" && showsContentItsHelpers(type)) useRepair(contentHelpers, type.node);
  },
  template(template) {
    for (const [call, repair] of SEARCHES)
      if (searches(template, call)) for (const host of searchHostsOf(template)) useRepair(repair, host);
    if (fillsProperty(template)) for (const host of searchHostsOf(template)) useRepair(textAttributes, host);
  },
};
