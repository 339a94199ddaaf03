import {
  attributesOf,
  canName,
  classesIn,
  classesOfProject,
  closest,
  componentsFor,
  constantString,
  isClass,
  keyName,
  literalOf,
  memoize,
  scriptOf,
  type CanClass,
  type FindingKind,
  type Project,
  type Script,
  type t,
  type Transform,
} from "../../../src/authoring.ts";
import { callsOf } from "../../common/references.ts";

export const beforeRemoveListener: FindingKind = {
  id: "beforeremove-listener",
  message:
    "A StacheElement does not dispatch beforeremove. Do this work in the element's disconnected(), or in domMutate.onNodeDisconnected.",
};

export const unregisteredEvent: FindingKind = {
  id: "unregistered-event",
  message:
    "Nothing registers the {name} event, so it never fires. Call domEvents.addEvent(domMutateDomEvents.{name}) first, or remove the listener.",
};

const MUTATION_EVENTS = ["inserted", "removed"];
const LISTENERS = ["addEventListener", "addDelegateListener", "listenTo", "on", "one", "bind"];

const registeredEvents = memoize((project: Project): Set<string> => {
  const registrations = project.scripts.flatMap((script) => [
    ...callsOf(script, "domEvents.addEvent").map((call) => script.source(call)),
    ...script.imports.ofCan.map(({ specifier }) => specifier).filter((name) => /events\/|compat/.test(name)),
  ]);
  const isOtherEvent = (text: string): boolean => /inserted|removed|attributes|enter|radio/i.test(text);
  return new Set(
    MUTATION_EVENTS.filter((name) => registrations.some((text) => text.includes(name) || !isOtherEvent(text))),
  );
});

const isUnregistered = (project: Project, name: string): boolean =>
  MUTATION_EVENTS.includes(name) && !registeredEvents(project).has(name);

/** Whether a component is an element after this run, and has no code of its own for the event. */
const losesEvent = ({ api, script, node }: CanClass): boolean =>
  api === "class"
    ? !script.source(node).includes("beforeremove")
    : scriptOf(node).project.runs("can-stache-element/can-stache-element");

const hasLosers = memoize((project: Project): boolean =>
  classesOfProject(project).some((type) => type.family === "component" && losesEvent(type)),
);

/** The handlers of a Control, or of a component's `events`. */
function handlersOf(type: CanClass): t.Node[] {
  if (type.family === "control") return type.members.all.map(({ node }) => node);
  const events = type.api === "component" ? literalOf(type.members.named.get("events")?.value) : undefined;
  return events?.type === "ObjectExpression" ? events.properties : [];
}

function reportHandlers(script: Script): void {
  for (const type of classesIn(script)) {
    // A Control inside an element stands for its `events`, for which the element dispatches beforeremove itself.
    const isOwnControl = type.family === "control" && !closest(type.node, isClass);
    for (const handler of handlersOf(type)) {
      const name = /^(?:\{element\} | )?(\w+)$/.exec(keyName(handler) ?? "")?.[1] ?? "";
      if (name === "beforeremove" && isOwnControl && hasLosers(script.project))
        scriptOf(handler).report(handler, beforeRemoveListener);
      if (isUnregistered(script.project, name) && (type.family === "component" || keyName(handler) !== name))
        scriptOf(handler).report(handler, unregisteredEvent, { name });
    }
  }
}

function reportListeners(script: Script): void {
  for (const { call, callee } of LISTENERS.flatMap((name) => script.methodCalls(name))) {
    const names = call.arguments.slice(0, 2).map((argument) => constantString(argument) ?? "");
    if (names.includes("beforeremove") && hasLosers(script.project)) script.report(call, beforeRemoveListener);
    const name = names[1] ?? "";
    if (canName(callee.object) === "domEvents" && isUnregistered(script.project, name))
      script.report(call, unregisteredEvent, { name });
  }
}

export const lifecycleEvents: Transform = {
  name: "can-dom-events/lifecycle-events",
  version: 6,
  summary: "Reports listeners for beforeremove, inserted and removed that would not fire",
  script(script) {
    if (!/beforeremove|inserted|removed/.test(script.text)) return;
    reportHandlers(script);
    reportListeners(script);
  },
  template(template) {
    if (!/:(beforeremove|inserted|removed)/.test(template.text)) return;
    for (const element of template.elements) {
      for (const attribute of attributesOf(element)) {
        const [, onElement, name = ""] = /^on:(el:)?(\w+)$/.exec(attribute.name) ?? [];
        const components = componentsFor(element.name, template.file);
        if (name === "beforeremove" && components.some(losesEvent)) template.report(attribute, beforeRemoveListener);
        // On a component, it may be an event of the view-model.
        if ((onElement || !element.name.includes("-")) && isUnregistered(template.file.project, name))
          template.report(attribute, unregisteredEvent, { name });
      }
    }
  },
};
