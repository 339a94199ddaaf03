import {
  bindingOf,
  classAt,
  classesIn,
  closest,
  componentsFor,
  componentsRendering,
  isClass,
  literalOf,
  parentOf,
  scriptOf,
  thisOwner,
  type CanClass,
  type t,
} from "../../../../../src/authoring.ts";
import { handlerKey } from "../../../../common/handler-keys.ts";
import { anyScriptAround, classesAround } from "../../core/neighbours.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { DOM_NAME, elementKeysOf } from "../dom/keys.ts";
import { viewModelMember } from "../options/parts.ts";
import { callersOf, type Caller } from "./caller.ts";

/** The element that makes a control of its own and puts it on itself, as converted `events` do. */
function elementControlledBy(control: CanClass): CanClass | undefined {
  const holder = closest(control.node, isClass);
  const element = holder && classAt(holder);
  if (element?.family !== "component") return undefined;
  const isPutOnElement = (use: t.Node): boolean => {
    const creation = parentOf(use);
    if (creation?.type !== "NewExpression" || creation.callee !== use) return false;
    const target = creation.arguments[0];
    return target?.type === "ThisExpression" && parentOf(parentOf(thisOwner(target))) === holder;
  };
  const declarator = parentOf(control.node);
  const uses = declarator?.type === "VariableDeclarator" ? bindingOf(declarator.id)?.references : [control.node];
  return uses?.every(isPutOnElement) ? element : undefined;
}

/** Whether a script listens by selector on an element that we cannot place, as the pushstate router does. */
const delegatesAnywhere = anyScriptAround(
  (script) =>
    /\baddDelegateListener\b|\bRoutePushstate\b|can-route-pushstate/.test(script.text) ||
    classesIn(script).some((type) => type.family === "control" && !elementControlledBy(type)),
);

/** Whether a component has a control, or `events` with a selector, such as `"li click"`. */
function delegates(component: CanClass): boolean {
  const isItsControl = (type: CanClass): boolean =>
    type.family === "control" && elementControlledBy(type) === component;
  if (classesIn(component.script).some(isItsControl)) return true;
  const events = literalOf(component.member("events")?.value);
  const keys = events?.type === "ObjectExpression" ? events.properties.map((one) => handlerKey(one) ?? "") : [];
  return keys.some((key) => /\S\s+\S/.test(key.replace(/^\{[^}]*\}/, "")));
}

/** The components whose view, or whose tag, is around one use of a tag. */
function holdersOf({ template, element }: Caller): CanClass[] {
  const holders = [...componentsRendering(template)];
  for (let parent = element.parent; parent.kind !== "template"; parent = parent.parent)
    if (parent.kind === "element") holders.push(...componentsFor(parent.name, template.file));
  return holders;
}

/** Whether a component may stand inside one that listens by selector. One without a tag in use may stand anywhere. */
function isBelowDelegation(plan: Plan, component: CanClass): boolean {
  if (callersOf(plan, component).length === 0)
    return classesAround(plan, scriptOf(component.node).file).some((other) => other !== component && delegates(other));
  const holders = new Set(callersOf(plan, component).flatMap(holdersOf));
  for (const holder of holders) for (const outer of callersOf(plan, holder).flatMap(holdersOf)) holders.add(outer);
  return [...holders].some(delegates);
}

/** For a listener with a selector, CanJS calls `matches` on each element that an event passes. */
export const delegation: Rule = {
  only: "components",
  conclude(plan, component) {
    if (!viewModelMember(component, "matches") && !elementKeysOf(plan, component).undeclared.has("matches")) return;
    if (delegatesAnywhere(plan, scriptOf(component.node).file) || isBelowDelegation(plan, component))
      plan.keep(component, DOM_NAME, "matches");
  },
};
