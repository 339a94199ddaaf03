import {
  code,
  keyName,
  memberName,
  scriptOf,
  endOf,
  withComments,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { controlKey, eventsOf, readsLate, viewModelReads, viewModelUnpackings } from "../plan/events.ts";
import type { Draft } from "./draft.ts";
import { triviaFor } from "./members.ts";

/** Rewrites the keys and handlers for a plain Control. Returns whether it needs the view-model as an option. */
function rewriteHandlers({ plan, type }: Draft, events: t.ObjectExpression): boolean {
  const script = scriptOf(events);
  let needsOption = false;
  for (const property of events.properties as t.ObjectMember[]) {
    const key = keyName(property) ?? "";
    const rewritten = controlKey(plan, type, key);
    if (rewritten !== key) script.replace(property.key, script.quote(rewritten));
    needsOption ||= rewritten.includes("{viewModel.");
  }
  const reads = viewModelReads(type);
  const isLate = reads.length > 0 && readsLate(events);
  for (const read of reads) {
    const isThroughOptions = memberName(read.object) === "options";
    const name = !isLate ? "element" : isThroughOptions ? "viewModel" : "options.viewModel";
    script.replace({ start: endOf(read.object), end: endOf(read) }, `${read.optional ? "?" : ""}.${name}`);
  }
  const unpackings = viewModelUnpackings(type);
  for (const { init } of unpackings) if (init && memberName(init) !== "options") script.after(init, ".options");
  return needsOption || isLate || unpackings.length > 0;
}

/** The statement that defines a component's Control, and the expression that starts it. */
export function eventsControl(draft: Draft): { definition: Piece; start: string } | undefined {
  const { type, script } = draft;
  const events = eventsOf(type);
  const option = type.members.named.get("events");
  if (!events || !option) return undefined;
  const needsOption = rewriteHandlers(draft, events);
  const name = script.lookUp("EventsControl", option.value) ? script.freshName("ElementControl") : "EventsControl";
  const piece = draft.statement(code`const ${name} = ${draft.use("Control")}.extend(${option.value})`);
  const padding = script.style.bracePadding;
  return {
    definition: withComments({ piece, trivia: triviaFor(option) }),
    start: `new ${name}(this${needsOption ? `, {${padding}viewModel: this${padding}}` : ""})`,
  };
}
