import {
  attributesOf,
  canName,
  classesIn,
  classesOfProject,
  closest,
  componentsFor,
  constantString,
  isClass,
  literalOf,
  memoize,
  scriptOf,
  type CanClass,
  type FindingKind,
  type Project,
  type Script,
  type t,
  type Template,
  type Transform,
} from "../../../src/authoring.ts";
import { handlerKey } from "../../common/handler-keys.ts";
import { callsOf } from "../../common/references.ts";

export const beforeRemoveListener: FindingKind = {
  id: "beforeremove-listener",
  message:
    "A StacheElement does not dispatch beforeremove. Do this work in the element's disconnected(), or in domMutate.onNodeDisconnected.",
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

const eventOf = (handler: t.Node): string => /^(?:\{element\} | )?(\w+)$/.exec(handlerKey(handler) ?? "")?.[1] ?? "";

const listenersIn = (script: Script) =>
  LISTENERS.flatMap((name) => script.methodCalls(name)).map(({ call, callee }) => ({
    call,
    isOnDom: canName(callee.object) === "domEvents",
    names: call.arguments.slice(0, 2).map((argument) => constantString(argument) ?? ""),
  }));

function mutationEventsOf(script: Script): string[] {
  if (!/inserted|removed/.test(script.text)) return [];
  // On a Control of its own, a bare name is a method.
  const handlers = classesIn(script).flatMap((type) =>
    handlersOf(type).filter((handler) => type.family === "component" || handlerKey(handler) !== eventOf(handler)),
  );
  return [...handlers.map(eventOf), ...listenersIn(script).map(({ isOnDom, names }) => (isOnDom && names[1]) || "")];
}

function mutationEventsIn(template: Template): string[] {
  if (!/:(inserted|removed)/.test(template.text)) return [];
  return template.elements.flatMap((element) =>
    attributesOf(element).flatMap(({ name }) => {
      const [, onElement, event = ""] = /^on:(el:)?(\w+)$/.exec(name) ?? [];
      // On a component, it may be an event of the view-model.
      return onElement || !element.name.includes("-") ? [event] : [];
    }),
  );
}

/** Whether some code listens for an event that nothing registers. That is no change: it did not fire before either. */
export const hasIdleListener = (project: Project): boolean =>
  [
    ...project.scripts.flatMap(mutationEventsOf),
    ...project.files.flatMap(({ templates }) => templates.flatMap(mutationEventsIn)),
  ].some((name) => isUnregistered(project, name));

export const lifecycleEvents: Transform = {
  name: "can-dom-events/lifecycle-events",
  version: 6,
  summary: "Reports listeners for beforeremove that would no longer fire",
  script(script) {
    if (!script.text.includes("beforeremove") || !hasLosers(script.project)) return;
    // A Control inside an element stands for its `events`, for which the element dispatches beforeremove itself.
    const controls = classesIn(script).filter(({ family, node }) => family === "control" && !closest(node, isClass));
    for (const handler of controls.flatMap(handlersOf))
      if (eventOf(handler) === "beforeremove") scriptOf(handler).report(handler, beforeRemoveListener);
    for (const { call, names } of listenersIn(script))
      if (names.includes("beforeremove")) script.report(call, beforeRemoveListener);
  },
  template(template) {
    if (!template.text.includes(":beforeremove")) return;
    for (const element of template.elements) {
      const listeners = attributesOf(element).filter(({ name }) => /^on:(el:)?beforeremove$/.test(name));
      if (componentsFor(element.name, template.file).some(losesEvent))
        for (const attribute of listeners) template.report(attribute, beforeRemoveListener);
    }
  },
};
