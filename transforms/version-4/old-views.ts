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
import { contentHelpers, findDefined, textAttributes } from "../compat/parts/retired/views.ts";
import { hostsOf } from "./dom-events.ts";
import { leaksScope } from "./scope/frames.ts";
import { isNewerTemplate } from "./scope/newer.ts";
import { keyChangesIn, LOOKUPS } from "./scope/plan.ts";

const showsContentItsHelpers = (component: CanClass): boolean =>
  component.members.named.has("helpers") &&
  (!viewNodeOf(component) ||
    (leaksScope(component) && viewsOf(component).some(({ text }) => text.includes("<content"))));

/** Whether this step has made a template search its contexts. */
const searches = (template: Template): boolean =>
  template.file.project.runs(LOOKUPS) && keyChangesIn(template).some(({ text }) => text.includes("scope.find("));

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
    if (searches(template)) for (const host of hostsOf(template)) useRepair(findDefined, host);
    if (fillsProperty(template)) for (const host of hostsOf(template)) useRepair(textAttributes, host);
  },
};
