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
import { sitesOf, type Site } from "../common/sites.ts";
import { listenersIn, listenersOf } from "./dom-events.ts";
import { FINDINGS } from "./findings.ts";
import { listensToObservable } from "./scope/attributes.ts";
import { isNewerTemplate } from "./scope/newer.ts";
import { keyChangesIn } from "./scope/plan.ts";
import { usesIn, type Use } from "./scope/uses.ts";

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

/** `scope.arguments` no longer starts with the event, so `[1]` becomes `.0`. A later run passes over that form. */
function shiftArguments({ template, part, parent }: Use): void {
  if (/^scope\.arguments\.\d/.test(part.key)) return;
  const index =
    parent?.kind === "bracket" && parent.object === part && /arguments$/.test(part.key) ? parent.index : undefined;
  if (parent && index?.kind === "literal" && typeof index.value === "number" && index.value > 0)
    template.replace({ start: part.end, end: parent.end }, `.${index.value - 1}`);
  else template.report(part, FINDINGS.eventArguments);
}

export const eventChanges: Transform = {
  name: "can-dom-events/changed-events",
  version: 4,
  summary: "Renumbers scope.arguments, and marks the handlers that now get other events",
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
    if (isNewerTemplate(template)) return;
    const texts = new Map(keyChangesIn(template).map(({ use, text }) => [use, text]));
    for (const use of usesIn(template).filter(({ node }) => listensToObservable(template, node))) {
      if (/^(%|scope\.)arguments\b/.test(use.part.key)) shiftArguments(use);
      if (template.file.project.options.to === 4 && /\bscope\.event\b/.test(texts.get(use) ?? use.part.key))
        template.report(use.node, FINDINGS.viewModelEvent);
    }
  },
};
