import {
  accessOf,
  append,
  code,
  destinationsOf,
  enclosingFunction,
  endOf,
  isFunction,
  keyName,
  literalOf,
  memberName,
  memberValue,
  memoize,
  parentOf,
  scriptOf,
  viewModelOf,
  withComments,
  type CanClass,
  type Member,
  type Piece,
  type Script,
  type t,
} from "../../../../../src/authoring.ts";
import { handlerKey, keyTemplate } from "../../../../common/handler-keys.ts";
import { jQueryElements } from "../../../../compat/parts/retired/can-jquery.ts";
import { appCalls } from "../../../../compat/plugin-calls.ts";
import { thisUses } from "../../code/functions.ts";
import type { Draft } from "../../core/draft.ts";
import type { Plan } from "../../core/plan.ts";
import { CONSTRUCT_HOOK, RUNTIME_DEFINITION } from "../../core/reasons.ts";
import type { Rule } from "../../core/rule.ts";
import { usesIn } from "../../core/uses.ts";
import { propClass } from "../../data/flow.ts";
import { triviaFor } from "../../definitions/members.ts";
import { keepForEvent } from "../../lists/events.ts";
import { canEmit } from "../dom/emitters.ts";
import { DOM_EVENT } from "../dom/events.ts";
import { COMPONENT_OPTION } from "../options/options.ts";
import { controlKeys, PAGE_OBJECTS } from "./control-keys.ts";
import { timingOf } from "./timing.ts";

/** A component's own `events`, if it has any. */
export function eventsOf(component: CanClass): t.ObjectExpression | undefined {
  const literal = literalOf(component.members.named.get("events")?.value);
  return literal?.type === "ObjectExpression" && literal.properties.length > 0 ? literal : undefined;
}

const eventsUses = memoize((script: Script) => {
  const uses = new Map<CanClass, t.Node[]>();
  for (const use of usesIn(script)) for (const component of use.all("events")) append(uses, component, use.node);
  return uses;
});

function controlUses(component: CanClass): t.Node[] {
  const events = eventsOf(component);
  return (events && eventsUses(scriptOf(events)).get(component)) ?? [];
}

/** The `this.viewModel` and `this.scope` of a component's events. */
const viewModelReads = (component: CanClass): Member[] =>
  controlUses(component).flatMap((node) =>
    /^(viewModel|scope)$/.test(memberName(accessOf(node)) ?? "") ? [accessOf(node) as Member] : [],
  );

/** The `const { viewModel } = this` of a component's events. */
const viewModelUnpackings = (component: CanClass): t.VariableDeclarator[] =>
  controlUses(component).flatMap((node) => {
    const parent = parentOf(node);
    const isUnpacked =
      parent?.type === "VariableDeclarator" &&
      parent.id.type === "ObjectPattern" &&
      parent.id.properties.some((one) => /^(viewModel|scope)$/.test(keyName(one) ?? ""));
    return isUnpacked ? [parent] : [];
  });

/** Whether a handler can reach the view-model after the element is gone, when `this.element` is null. */
function readsLate(events: t.ObjectExpression): boolean {
  return (events.properties as t.ObjectMember[]).some((property) => {
    const handler = memberValue(property);
    if (!isFunction(handler) || handler.async || /\b(destroy|removed)$/.test(handlerKey(property) ?? "")) return true;
    return thisUses(handler).some(
      (use) => enclosingFunction(use) !== handler || !accessOf(use) || memberName(accessOf(use)) === "options",
    );
  });
}

const isSoleUse = (reference: t.Node, literal: t.Node): boolean =>
  reference === literal || destinationsOf(literal).length === 1;

function inspectEvents(plan: Plan, component: CanClass): void {
  const option = component.members.named.get("events");
  const literal = literalOf(option?.value);
  if (!option) return;
  if (
    literal?.type !== "ObjectExpression" ||
    literal.properties.some((one) => handlerKey(one) === undefined) ||
    !isSoleUse(option.value, literal)
  ) {
    return plan.keep(component, RUNTIME_DEFINITION, "events");
  }
  const element = timingOf(plan, component);
  const viewModel = viewModelOf(component);
  plan.requireEdit([component], scriptOf(literal).file, scriptOf(literal).canEdit(literal));
  for (const key of literal.properties.map((one) => handlerKey(one) ?? "")) {
    const [, target = "", event = key.trim()] = /^\s*\{([^}]+)\}\s+(\S+)$/.exec(key) ?? [];
    const isOnViewModel = target === "viewModel" || target === "scope";
    if (isOnViewModel && canEmit(component, event)) plan.keep(component, DOM_EVENT, event);
    if (event === "beforeremove") element.dispatchesBeforeRemove = true;
    if (/^(init|inserted|removed|destroy)$/.test(event) || (target !== "" && !PAGE_OBJECTS.test(target)))
      element.startsEarly = true;
    if (key === "setup") plan.keep(component, CONSTRUCT_HOOK, "the setup of events");
    if (viewModel && target !== "" && !isOnViewModel && !PAGE_OBJECTS.test(target)) {
      keepForEvent(plan, [propClass(viewModel, target.replace(/^(viewModel|scope)\./, "")) ?? viewModel], event);
    }
  }
  // `this.options` can stand in for `this` only where nothing but the view-model is unpacked.
  const isMixed = ({ id }: t.VariableDeclarator): boolean =>
    (id as t.ObjectPattern).properties.some((one) => keyName(one) !== "viewModel");
  if (viewModelUnpackings(component).some(isMixed))
    plan.keep(component, COMPONENT_OPTION, "viewModel, unpacked from this in events,");
}

function respell(handler: t.ObjectMember, key: string, spelling: string): void {
  const script = scriptOf(handler);
  const head = keyTemplate(handler)?.quasis[0];
  if (!head) return script.replace(handler.key, script.quote(spelling));
  // Only the target changes. A space that tells two keys apart goes in front, clear of the constants.
  const rest = key.slice(head.value.raw.length);
  const end = spelling.lastIndexOf(rest);
  script.replace(head, spelling.slice(end + rest.length) + spelling.slice(0, end));
}

/** Rewrites the keys and handlers for a plain Control. Returns whether it needs the view-model as an option. */
function rewriteHandlers({ plan, type }: Draft, events: t.ObjectExpression): boolean {
  const script = scriptOf(events);
  const spellings = controlKeys(
    plan,
    type,
    events.properties.map((one) => handlerKey(one) ?? ""),
  );
  let needsOption = false;
  for (const property of events.properties as t.ObjectMember[]) {
    const key = handlerKey(property) ?? "";
    const rewritten = spellings.get(key) ?? key;
    if (rewritten !== key) respell(property, key, rewritten);
    needsOption ||= rewritten.includes("{viewModel.");
  }
  const reads = viewModelReads(type);
  // With can-jquery/legacy, `this.element` is a jQuery object, and so not the view-model.
  const needsOwnName = reads.length > 0 && (readsLate(events) || appCalls(script, jQueryElements));
  for (const read of reads) {
    const isThroughOptions = memberName(read.object) === "options";
    const name = !needsOwnName ? "element" : isThroughOptions ? "viewModel" : "options.viewModel";
    script.replace({ start: endOf(read.object), end: endOf(read) }, `${read.optional ? "?" : ""}.${name}`);
  }
  const unpackings = viewModelUnpackings(type);
  for (const { init } of unpackings) if (init && memberName(init) !== "options") script.after(init, ".options");
  return needsOption || needsOwnName || unpackings.length > 0;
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

/** A component's `events` become a Control that its element starts. */
export const controlEvents: Rule = { only: "components", definition: inspectEvents };
