import {
  componentsRendering,
  contains,
  hasComments,
  join,
  memoize,
  scriptOf,
  tagOf,
  triviaOf,
  viewNodeOf,
  withComments,
  type CanClass,
  type Piece,
  type Project,
  type stache,
  type t,
  type Template,
  type Transform,
} from "../../../../src/authoring.ts";
import { method, newMethod, prependStatement } from "../../classes/code/function-edits.ts";
import { pascalCase } from "../../classes/code/names.ts";
import { contextDepth } from "../../classes/code/template-reads.ts";
import { BUBBLING_EVENTS } from "../../classes/components/dom/names.ts";
import { appendMembers } from "../append-members.ts";
import { ownViewOf } from "../own-view.ts";
import { tidyRow } from "../row.ts";
import { keepsItsContents, namesInString, scriptsNear, templatesThatMayEnter } from "./contents.ts";
import { mayChangeEarly } from "./early-changes.ts";
import {
  canBeListener,
  handsOutTarget,
  listener,
  mayReturnFunction,
  readHandler,
  readsEventAlike,
  SCOPE_ARGUMENTS,
  soleCallOf,
  speakAsElement,
  type Handler,
} from "./handlers.ts";
import { firesEvents, hasOtherListeners } from "./listeners.ts";
import { match, readSelector, wordOf } from "./selectors.ts";
import { removeControl, startedControlOf, type StartedControl } from "./started.ts";

interface Element {
  type: CanClass;
  view: Template;
  control: StartedControl;
  handlers: Handler[];
}

/** These do not bubble, so only a listener that captures hears them from inside. */
const CAPTURED =
  /^(abort|blur|cancel|close|ended|error|focus|invalid|load|pause|play|playing|progress|scroll|seeking|stalled|toggle|waiting)$/;

/** With jQuery's events, a Control's elements are jQuery objects. */
const wrapsElements = memoize(({ sources }: Project) =>
  [...sources.values()].some(({ text }) => /\bwrapElement\b|\bcan-jquery\b|\baddJQueryEvents\b/.test(text)),
);

/** Whether nothing can tell if a DOM event is heard at its target, on the way down or on the way up. */
function canMoveDomEvent({ type, view, control, handlers }: Element, handler: Handler): boolean {
  const own = scriptOf(type.node).nodesIn(type.node, "ThisExpression");
  const selves = [...own.filter((self) => !contains(control.method, self)), ...handlers.flatMap((one) => one.selves)];
  return (
    readsEventAlike(handler) &&
    !handlers.some(handsOutTarget) &&
    keepsItsContents(type, view, selves) &&
    !hasOtherListeners(type, view, handler.event)
  );
}

/** The elements of the view on which a handler's selector finds its event, if they are all that it can find. */
function targetsOf(element: Element, handler: Handler): stache.Element[] | undefined {
  const { type, view } = element;
  const selector = readSelector(handler.selector);
  if (!selector || !BUBBLING_EVENTS.has(handler.event) || mayReturnFunction(handler.fn)) return undefined;
  const mayMatch = (template: Template) =>
    template.elements.filter((one) => match(template, one, selector) !== "never");
  const targets = mayMatch(view);
  const isExact =
    targets.length > 0 &&
    targets.every((target) => match(view, target, selector) === "always") &&
    canMoveDomEvent(element, handler) &&
    templatesThatMayEnter(type, view).every((template) => mayMatch(template).length === 0) &&
    !scriptsNear(type).some((script) => namesInString(script, wordOf(selector)));
  return isExact ? targets : undefined;
}

function canListen(element: Element, handler: Handler): boolean {
  const { type, view, control, handlers } = element;
  const { event } = handler;
  if (!canBeListener(handler) || scriptOf(type.node).members("stopListening").length > 0) return false;
  // `listenTo` captures, so its turn would come before that of any other handler.
  if (handlers.some((other) => other !== handler && other.event === event)) return false;
  if (BUBBLING_EVENTS.has(event))
    return canMoveDomEvent(element, handler) && !(control.isEarly && firesEvents(type, event));
  // Without a target, a Control takes a key for a method of its own.
  const isProp =
    /^(prop|accessor)$/.test(type.member(event)?.role ?? "") &&
    /\{element\}/.test(scriptOf(handler.fn).source(handler.property.key));
  return isProp && !CAPTURED.test(event) && !(control.isEarly && mayChangeEarly(type, view, handlers, event));
}

/** Whether one event can pass two of the targets, whose order a Control decides in its own way. */
function overlap(targets: ReadonlyMap<Handler, readonly stache.Element[]>): boolean {
  const all = [...targets].flatMap(([{ event }, elements]) => elements.map((element) => ({ event, element })));
  return all.some((one) =>
    all.some((other) => other !== one && other.event === one.event && contains(one.element, other.element)),
  );
}

function methodName({ type, view }: Element, { selector, event }: Handler, taken: Set<string>): string {
  const wish = `on${pascalCase(`${selector.replace(/^.*[.#]/, "")} ${event}`)}`;
  const isFree = (name: string): boolean =>
    !taken.has(name) && !type.member(name) && !(type.script.text + view.text).includes(name);
  let name = wish;
  for (let number = 2; !isFree(name); number++) name = wish + number;
  taken.add(name);
  return name;
}

function bind(view: Template, target: stache.Element, event: string, call: string): void {
  const quote = view.literal && view.script?.source(view.literal).startsWith('"') ? "'" : '"';
  const self = contextDepth(view, target) > 0 ? "scope.vm" : "this";
  view.insert(
    (target.attributes.findLast(({ kind }) => kind !== "text") ?? target.nameRange).end,
    ` on:${event}=${quote}${self}.${call}${quote}`,
  );
}

function rewrite(element: Element, targets: ReadonlyMap<Handler, readonly stache.Element[]>): void {
  const { type, view, control, handlers } = element;
  const script = scriptOf(type.node);
  const trivia = triviaOf(control.events, control.events.properties);
  const names = new Set<string>();
  const listeners: Piece[] = [];
  const members: Piece[] = [];
  for (const handler of handlers) {
    const { property, fn, event } = handler;
    const commented = (piece: Piece): Piece => withComments({ piece, trivia: trivia.get(property) });
    const found = targets.get(handler);
    if (!found) {
      listeners.push(commented(listener(handler)));
      continue;
    }
    const hasComment = hasComments(trivia.get(property)) || script.commentsIn(property).length > 0;
    let call = hasComment ? undefined : soleCallOf(handler, type);
    if (!call) {
      const name = methodName(element, handler, names);
      speakAsElement(handler);
      members.push(commented(method(name, fn)));
      call = `${name}(${SCOPE_ARGUMENTS.slice(0, fn.params.length).join(", ")})`;
    }
    for (const target of found) bind(view, target, event, call);
  }
  const connected = type.members.named.get("connected")?.node as t.ClassMethod | undefined;
  if (listeners.length > 0 && connected && connected !== control.method)
    prependStatement(script, connected.body, join(listeners, "\n"));
  else if (listeners.length > 0) members.unshift(newMethod("connected()", ...listeners));
  if (!removeControl(control, members) && members.length > 0) appendMembers(type, join(members, "\n\n"));
}

function tidyControl(type: CanClass): void {
  const control = type.family === "component" && tagOf(type) ? startedControlOf(type) : undefined;
  const view = control && ownViewOf(type, viewNodeOf(type));
  if (!control || !view || componentsRendering(view).length > 1 || wrapsElements(scriptOf(type.node).project)) return;
  const handlers = control.events.properties.flatMap((property) => readHandler(property) ?? []);
  if (handlers.length < control.events.properties.length) return;
  const element = { type, view, control, handlers };
  const targets = new Map<Handler, stache.Element[]>();
  for (const handler of handlers) {
    const found = handler.selector === "" ? undefined : targetsOf(element, handler);
    if (found) targets.set(handler, found);
    else if (handler.selector !== "" || !canListen(element, handler)) return;
  }
  if (!overlap(targets)) rewrite(element, targets);
}

export const controls: Transform = {
  ...tidyRow("controls", "writes on: bindings and listenTo in place of an element's Control", tidyControl),
  runsAloneFor: ({ text }) => text.includes("Control.extend") && text.includes("StacheElement"),
};
