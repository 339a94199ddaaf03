import {
  classesIn,
  WHOLE,
  type Script,
  isFunction,
  keyName,
  literalOf,
  memberValue,
  memoize,
  stringValue,
  type CanClass,
  type Project,
  type t,
} from "../../src/authoring.ts";
import { hasVersion2, isVersion2Class } from "./era.ts";

/** A member of a Control, or of a component's `events`, that CanJS calls with an element. */
export interface Handler {
  /** The member that holds the key. */
  node: t.Node;
  fn: t.Function | undefined;
  /** `init` for the constructor. */
  event: string;
  selector: string;
  /** What stands in the braces at the start of the key. */
  target: string | undefined;
  isOfComponent: boolean;
  isOnVersion2: boolean;
}

const EVENT_METHOD =
  /^(init|change|(dbl)?click|contextmenu|key(down|up|press)|mouse[a-z]+|reset|resize|scroll|select|submit|focus(in|out)|touch[a-z]+|route|inserted|removed|drag(start|enter|over|leave|end)?|drop)$/;

interface Member {
  node: t.Node;
  value: t.Node;
}

function membersOf(object: t.Node | undefined): Member[] {
  const literal = literalOf(object);
  const members = literal?.type === "ObjectExpression" ? literal.properties : [];
  return members.flatMap((node) => (node.type === "SpreadElement" ? [] : [{ node, value: memberValue(node) }]));
}

function handlersAmong(members: readonly Member[], owner: Pick<Handler, "isOfComponent" | "isOnVersion2">): Handler[] {
  return members.flatMap(({ node, value }) => {
    const key = keyName(node) ?? "";
    if (!/[^\w$]/.test(key) && !EVENT_METHOD.test(key)) return [];
    const [, target, rest = ""] = /^\s*(?:\{([^}]+)\}(?=\s))?([^]*)$/.exec(key) ?? [];
    const words = rest.trim().split(/\s+/);
    const event = words.pop() ?? "";
    const method = stringValue(value);
    const written = method === undefined ? value : members.find((one) => keyName(one.node) === method)?.value;
    const fn = isFunction(written) ? written : literalOf(written);
    return { ...owner, node, fn: isFunction(fn) ? fn : undefined, event, selector: words.join(" "), target };
  });
}

export const handlersOf = memoize((type: CanClass): Handler[] => {
  const isOfComponent = type.api === "component";
  if (!isOfComponent && type.family !== "control") return [];
  const members = isOfComponent ? membersOf(type.members.named.get("events")?.value) : type.members.all;
  return handlersAmong(members, { isOfComponent, isOnVersion2: isVersion2Class(type) });
});

/** Whether a script is the `events` part of a `.component` file of CanJS 2.3. */
export const isEventsPart = (script: Script): boolean => script.region.part === "events" && hasVersion2(script.project);

export const handlersIn = memoize((script: Script): Handler[] => {
  if (!isEventsPart(script)) return classesIn(script).flatMap(handlersOf);
  const { exports } = script.module;
  const [events] = exports.get("default") ?? exports.get(WHOLE) ?? [];
  return handlersAmong(membersOf(events), { isOfComponent: true, isOnVersion2: true });
});

/** CanJS 2.3 called these with the route's data, and no element. */
export const isRouteHandler = ({ event, target }: Handler): boolean => event === "route" && target === undefined;

export const isOnElement = (handler: Handler): boolean =>
  !isRouteHandler(handler) && /^(element|document)$/.test(handler.target ?? "element");

/** The names of the DOM events that the project's controls and components handle. */
export const handledEvents = memoize((project: Project): Set<string> => {
  const handlers = project.scripts.flatMap(handlersIn);
  const ofElements = handlers.filter((handler) => isOnElement(handler) || handler.target === "window");
  const inTemplates = project.files
    .flatMap((file) => file.templates)
    .flatMap(({ text }) =>
      [...text.matchAll(/\s(?:\(\$|can-|on:(?:el:)?)([\w.-]+)\)?=/g)].map((match) => match[1] ?? ""),
    );
  return new Set([...ofElements.map(({ event }) => event), ...inTemplates]);
});
