import {
  attributesOf,
  componentsRendering,
  holdsList,
  propertyValues,
  UNKNOWN,
  viewModelOf,
  type CanClass,
  type stache,
  type Template,
  type Values,
} from "../../../../../src/authoring.ts";
import type { Plan } from "../../core/plan.ts";
import { dataOf, open, propClass } from "../../data/flow.ts";
import { elementListenersOf } from "../dom/element-listeners.ts";
import { canEmit, FOCUS_EVENTS } from "../dom/emitters.ts";
import { DOM_EVENT } from "../dom/events.ts";
import { DOM_NAME, elementKeysOf } from "../dom/keys.ts";
import { LIFECYCLE_NAMES, VITAL_DOM_NAMES } from "../dom/names.ts";
import { timingOf } from "../lifecycle/timing.ts";
import { COMPONENT_OPTION } from "../options/options.ts";
import { viewModelMember } from "../options/parts.ts";
import { identityOf } from "../view-model/identity.ts";
import type { Caller } from "./caller.ts";

/** What a binding's value is, when it simply names a prop of the view's own view-model. */
function valuesBound(template: Template, attribute: stache.Attribute): Values {
  const name = /^(?:this\.)?(\w+)$/.exec(attribute.value ? template.source(attribute.value) : "")?.[1];
  const owner = componentsRendering(template).map(viewModelOf)[0];
  if (!name || !owner?.member(name)) return UNKNOWN;
  return propertyValues(owner.as("instance"), name, owner.node).filter(
    (value) => value.kind !== "deep" || holdsList(owner, name),
  );
}

export function noteBoundKey(plan: Plan, component: CanClass, name: string): void {
  const viewModel = viewModelOf(component);
  if (!viewModel) return;
  const role = viewModel.member(name)?.role;
  // A value that is bound over a method becomes a key of that one element, which therefore cannot be sealed.
  if (role === "method") dataOf(plan, viewModel).dataKeys.add(name);
  if (role) return;
  if (VITAL_DOM_NAMES.has(name) || LIFECYCLE_NAMES.has(name)) plan.keep(component, DOM_NAME, name);
  elementKeysOf(plan, component).undeclared.add(name);
  dataOf(plan, viewModel).dataKeys.add(name);
}

export function inspectBindings({ plan, component, template, element }: Caller): void {
  const viewModel = viewModelOf(component);
  const takesFocus = attributesOf(element).some(({ name }) => /^tabindex$/i.test(name));
  for (const attribute of attributesOf(element)) {
    const [, isOnElement, event] = /^on:(?:(el):|vm:)?([^:]+)$/.exec(attribute.name) ?? [];
    const [, side, key = "", direction] = /^(?:(el|vm):)?([^:]+):(from|to|bind|raw)\b/.exec(attribute.name) ?? [];
    const [name = ""] = key.split(".");
    if (event === "beforeremove") timingOf(plan, component).dispatchesBeforeRemove = true;
    else if (event && isOnElement) elementListenersOf(plan, component).add(event);
    else if (event && (canEmit(component, event) || (takesFocus && FOCUS_EVENTS.test(event))))
      plan.keep(component, DOM_EVENT, event);
    else if (name === "this" || key === ".") {
      if (direction !== "to") plan.keep(component, COMPONENT_OPTION, `this:${direction} on its tag`);
      identityOf(plan, viewModel ?? component).handsItselfOut = true;
    } else if (side === "el") {
      if (viewModelMember(component, name)) plan.keep(component, DOM_NAME, name);
      dataOf(plan, component).open = true;
    } else if (direction && viewModel) {
      noteBoundKey(plan, component, name);
      if (direction === "to") continue;
      open(plan, propClass(viewModel, name));
      if (direction !== "raw") dataOf(plan, viewModel).bound.push({ name, values: valuesBound(template, attribute) });
    }
  }
}
