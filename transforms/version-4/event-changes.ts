import {
  classesIn,
  componentsFor,
  scriptOf,
  viewsOf,
  walk,
  type CanClass,
  type stache,
  type Transform,
} from "../../src/authoring.ts";
import { isCustomTag } from "../version-3/binding-names.ts";
import { listenersIn, listenersOf } from "./dom-events.ts";
import { FINDINGS } from "./findings.ts";
import { isEventBinding } from "./scope/attributes.ts";
import { isNewerTemplate } from "./scope/newer.ts";
import { keyChangesIn } from "./scope/plan.ts";
import { sitesOf, type Site } from "./scope/sites.ts";
import { usesIn } from "./scope/uses.ts";

/** The elements of a component's view, and of the content that it is given. */
function elementsInside(component: CanClass): Site<stache.Element>[] {
  const inside = viewsOf(component).flatMap((template) => template.elements.map((node) => ({ template, node })));
  for (const { template, node: tag } of sitesOf(component))
    walk(tag, (node) => node.kind !== "element" || inside.push({ template, node }));
  return inside;
}

const listens = ({ template, node }: Site<stache.Element>, event: string): boolean =>
  componentsFor(node.name, template.file).some((type) => listenersOf(type).some(([name]) => name === event)) ||
  listenersIn(template).some(([name, { element }]) => name === event && element === node);

export const eventChanges: Transform = {
  name: "can-dom-events/changed-events",
  version: 4,
  summary: "Marks the handlers that now get other events, or other arguments",
  script(script) {
    // `inserted` bubbles in CanJS 4 alone.
    const bubbling = script.project.options.to === 4 ? ["inserted", "removed"] : ["removed"];
    for (const component of classesIn(script).filter(({ api }) => api === "component")) {
      for (const [event, handler] of listenersOf(component).filter(([name]) => bubbling.includes(name))) {
        const inner = elementsInside(component).find((site) => listens(site, event));
        if (inner) scriptOf(handler).report(handler, FINDINGS.bubblingEvent, { event, tag: inner.node.name });
      }
    }
  },
  template(template) {
    if (template.file.project.options.to !== 4 || isNewerTemplate(template)) return;
    const texts = new Map(keyChangesIn(template).map(({ use, text }) => [use, text]));
    for (const use of usesIn(template)) {
      const { node, part } = use;
      if (node.kind !== "attribute" || !isEventBinding(node) || /^(\(\$|on:el:|can-)/.test(node.name)) continue;
      const isOfObservable = isCustomTag(template, node.element) || /:by:|\s/.test(node.name);
      if (isOfObservable && /\bscope\.(event|arguments)/.test(texts.get(use) ?? part.key))
        template.report(node, FINDINGS.viewModelEvent);
    }
  },
};
