import {
  classesOfProject,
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
}

const EVENT_METHOD =
  /^(init|change|(dbl)?click|contextmenu|key(down|up|press)|mouse[a-z]+|reset|resize|scroll|select|submit|focus(in|out)|touch[a-z]+|inserted|removed|drag(start|enter|over|leave|end)?|drop)$/;

function membersOf(type: CanClass): { node: t.Node; value: t.Node }[] {
  if (type.family === "control") return type.members.all;
  const events = type.api === "component" ? literalOf(type.members.named.get("events")?.value) : undefined;
  const members = events?.type === "ObjectExpression" ? events.properties : [];
  return members.flatMap((node) => (node.type === "SpreadElement" ? [] : [{ node, value: memberValue(node) }]));
}

export const handlersOf = memoize((type: CanClass): Handler[] => {
  const members = membersOf(type);
  return members.flatMap(({ node, value }) => {
    const key = keyName(node) ?? "";
    if (!/[^\w$]/.test(key) && !EVENT_METHOD.test(key)) return [];
    const [, target, rest = ""] = /^\s*(?:\{([^}]+)\}(?=\s))?([^]*)$/.exec(key) ?? [];
    const words = rest.trim().split(/\s+/);
    const method = stringValue(value);
    const written = method === undefined ? value : members.find((one) => keyName(one.node) === method)?.value;
    const fn = isFunction(written) ? written : literalOf(written);
    return { node, fn: isFunction(fn) ? fn : undefined, event: words.pop() ?? "", selector: words.join(" "), target };
  });
});

export const isOnElement = ({ target }: Handler): boolean =>
  target === undefined || /^(element|document)$/.test(target);

/** The names of the DOM events that the project's controls and components handle. */
export const handledEvents = memoize((project: Project): Set<string> => {
  const handlers = classesOfProject(project).flatMap(handlersOf);
  const ofElements = handlers.filter((handler) => isOnElement(handler) || handler.target === "window");
  const inTemplates = project.files
    .flatMap((file) => file.templates)
    .flatMap(({ text }) =>
      [...text.matchAll(/\s(?:\(\$|can-|on:(?:el:)?)([\w.-]+)\)?=/g)].map((match) => match[1] ?? ""),
    );
  return new Set([...ofElements.map(({ event }) => event), ...inTemplates]);
});
