import { canName, memberName, memoize, type Script } from "../../src/authoring.ts";

export const ENTER = "can-event-dom-enter/add-global/add-global";

/** The events that a script registers. */
export const registeredIn = memoize((script: Script): Set<string | undefined> => {
  const calls = script.methodCalls("addEvent").filter(({ callee }) => canName(callee) === "domEvents.addEvent");
  return new Set(calls.map(({ call }) => memberName(call.arguments[0])));
});

/** A second `addEvent` throws, so an event that several scripts register needs this before each. */
export const unlessRegistered = (script: Script, domEvents: string, event: string): string =>
  `if (!${domEvents}._eventRegistry.has(${script.quote(event)})) `;
