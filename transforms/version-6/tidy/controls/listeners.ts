// Who else hears an event. Moving a handler changes its turn among those on the element and inside it.
import {
  attributesOf,
  bindingKind,
  contains,
  isIdentifier,
  stringValue,
  type CanClass,
  type Script,
  type t,
  type Template,
} from "../../../../src/authoring.ts";
import { tagsOf } from "../nearby.ts";
import { scriptsNear, templatesThatMayEnter } from "./contents.ts";

/** The events that CanJS listens to for bindings that name none, or that it makes other events of. */
const IMPLIED: Record<string, RegExp> = {
  change: /:(to|bind)$|\bradiochange\b/,
  input: /\binnerHTML:(to|bind)$/,
  keyup: /\benter\b/,
};

const hears = (attribute: string, event: string): boolean =>
  attribute.toLowerCase() === `on${event}` ||
  (bindingKind(attribute) !== undefined &&
    (attribute.split(":").includes(event) || IMPLIED[event]?.test(attribute) === true));

const listensIn = (template: Template, event: string): boolean =>
  template.elements.some((element) => attributesOf(element).some(({ name }) => hears(name, event)));

const ADDS_LISTENER = ["addEventListener", "addDelegateListener", "on", "one", "bind", "listenTo", "delegate"];

function listensInScript(script: Script, type: CanClass, event: string): boolean {
  const isAbove = (node: t.Node | undefined): boolean => isIdentifier(node, "window") || isIdentifier(node, "document");
  const adders = ADDS_LISTENER.flatMap((name) => script.methodCalls(name));
  return (
    script.members(`on${event}`).length > 0 ||
    script.methodCalls(event).some(({ call }) => call.arguments.length > 0) ||
    adders.some(({ call, callee }) => {
      const [first] = call.arguments;
      const isOwn = script === type.script && contains(type.node, call);
      const isOnAnother = callee.object.type === "ThisExpression" && !isOwn && stringValue(first) !== undefined;
      const isNamed = call.arguments.some((argument) => stringValue(argument)?.split(/[\s.]/).includes(event));
      return isNamed && !isOnAnother && !isAbove(callee.object) && !isAbove(first);
    })
  );
}

export const hasOtherListeners = (type: CanClass, view: Template, event: string): boolean =>
  [view, ...templatesThatMayEnter(type, view)].some((template) => listensIn(template, event)) ||
  tagsOf(type).some(({ attributes }) => new RegExp(`\\bon(:(\\w+:)?)?${event}\\b`, "i").test(attributes)) ||
  scriptsNear(type).some((script) => listensInScript(script, type, event));

/** Whether a script may fire a DOM event, which unlike a user it can do before an element is in the page. */
export const firesEvents = (type: CanClass, event: string): boolean =>
  scriptsNear(type).some((script) =>
    [event, "dispatchEvent", "dispatch", "trigger"].some((name) => script.methodCalls(name).length > 0),
  );
