import { isRepeatable, viewModelOf, type CanClass, type t } from "../../../../../src/authoring.ts";
import type { Draft } from "../../core/draft.ts";
import { isLegacy } from "../../core/kinds.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { subclassesOf } from "../../definitions/inheritance.ts";
import { lendingOf } from "../../definitions/lending.ts";
import { isPrivateTo } from "../../definitions/member-sources.ts";
import { hoistClass } from "../../placement/class-code.ts";
import { referencesOf } from "../../references/class-uses.ts";
import { lateMethodsOf } from "../../references/prototypes.ts";
import { lenderOf } from "../options/parts.ts";
import { viewModelNode } from "../options/factory.ts";
import { sharedViewModel } from "./shared.ts";
import { handTestsTheElement } from "./tested.ts";

/** Whether a view-model is nothing but a part of one component, or can be made one. */
function canFold(plan: Plan, viewModel: CanClass, component: CanClass): boolean {
  const { borrowed } = lendingOf(plan, viewModel);
  const option = viewModelNode(component);
  const isOnlyHere =
    subclassesOf(plan, viewModel).length === 0 && !viewModel.parent && lateMethodsOf(plan, viewModel).size === 0;
  if (!isLegacy(viewModel) || borrowed || !isOnlyHere || viewModel.statics.all.some(({ name }) => name !== "seal"))
    return false;
  const isInPlace = viewModel.owner === component || option === viewModel.node || viewModel.form === "bare";
  if (option && !isInPlace && !isPrivateTo(option, viewModel.node)) return false;
  const others = referencesOf(plan, viewModel).filter((node) => node !== option);
  return others.length === 0 || handTestsTheElement(plan, component, viewModel, others);
}

/** The expression for the class whose props and methods the element takes; undefined if they are its own. */
export function lenderName(draft: Draft, viewModel: CanClass): string | undefined {
  const { plan, type, script } = draft;
  const option = viewModelNode(type);
  if (lenderOf(type)) return script.source(type.superNode as t.Node);
  if (plan.of(viewModel).foldedInto || !option) return undefined;
  if (viewModel.owner || viewModel.node === option) return hoistClass(draft, viewModel, `${draft.name}ViewModel`);
  return isRepeatable(option) ? script.source(option) : draft.hoist("view model", option);
}

/** A view-model either becomes a part of its element, or stays a class from which the element borrows. */
export const folding: Rule = {
  only: "components",
  conclude(plan, component) {
    const viewModel = viewModelOf(component);
    if (!viewModel || lenderOf(component) || sharedViewModel(component)) return;
    if (canFold(plan, viewModel, component)) plan.of(viewModel).foldedInto = component;
    else lendingOf(plan, viewModel).borrowed = true;
    if (viewModel.node === viewModelNode(component)) plan.of(viewModel).hoistedBy = component;
  },
};
