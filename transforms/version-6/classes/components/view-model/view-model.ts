import {
  accessOf,
  baseOf,
  isFunction,
  literalOf,
  memberName,
  propertyNamed,
  scriptOf,
  soleValue,
  viewModelOf,
  viewModelOption,
  type CanClass,
  type FindingKind,
  type t,
} from "../../../../../src/authoring.ts";
import { isLegacy } from "../../core/kinds.ts";
import type { Plan } from "../../core/plan.ts";
import { RESERVED_NAME, RUNTIME_DEFINITION } from "../../core/reasons.ts";
import type { Rule } from "../../core/rule.ts";
import { keysAddedTo } from "../../data/flow.ts";
import { DOM_NAME, elementKeysOf } from "../dom/keys.ts";
import { LIFECYCLE_NAMES, VITAL_DOM_NAMES } from "../dom/names.ts";
import { inspectConnectedCallback } from "../lifecycle/connected-callback.ts";
import { viewModelMembers } from "../options/parts.ts";
import { CLASS_GETTER, inspectClassGetters } from "./class-getters.ts";
import { factoryOf } from "../options/factory.ts";
import { VIEW_MODEL_IDENTITY } from "./identity.ts";
import { sharedViewModel } from "./shared.ts";

export const DYNAMIC_VIEW_MODEL: FindingKind = {
  id: "dynamic-view-model",
  message:
    "{class} is kept: its view-model is a shared instance, or is chosen at run time. Give it a ViewModel class that holds the object in a prop.",
};

/** The package of a class from outside the project, or of the one that it extends. */
function foreignClass(node: t.Node): string | undefined {
  const value = soleValue(node);
  const origin = value?.kind === "result" && value.callee.path.at(-1) === "extend" ? value.callee : value;
  return origin?.kind === "external" && origin.name === undefined ? origin.module || undefined : undefined;
}

function inspectViewModel(plan: Plan, component: CanClass): void {
  if (sharedViewModel(component)) return;
  const viewModel = viewModelOf(component);
  const option = viewModelOption(component);
  const value = option && soleValue(option.value);
  const foreign = option?.name === "ViewModel" && !viewModel ? foreignClass(option.value) : undefined;
  if (foreign) return plan.keep(component, RUNTIME_DEFINITION, `what its view-model gets from ${foreign}`);
  const isClass = value?.kind === "class" || baseOf(value) !== undefined || factoryOf(component) !== undefined;
  const isClassOrLiteral = !option || isClass || (value?.kind === "node" && !isFunction(value.node));
  if (
    !viewModel ||
    !isClassOrLiteral ||
    viewModel.family !== "map" ||
    (!isLegacy(viewModel) && viewModel.api !== "class")
  ) {
    return plan.keep(component, DYNAMIC_VIEW_MODEL);
  }
  if (viewModel.form === "bare" || viewModel.owner) {
    plan.tie([viewModel.owner ?? component, viewModel]);
    plan.inspect(viewModel);
  }
  plan.needs(component, viewModel);
  inspectConnectedCallback(plan, component, viewModel);
  inspectClassGetters(plan, component);
  for (const { name = "", node } of viewModelMembers(component)) {
    if (LIFECYCLE_NAMES.has(name)) plan.keep(component, RESERVED_NAME, name);
    else if (VITAL_DOM_NAMES.has(name)) plan.keep(component, DOM_NAME, name);
    const readsConstructor = scriptOf(node)
      .nodesIn(node, "ThisExpression")
      .some((use) => memberName(accessOf(use)) === "constructor");
    if (readsConstructor) plan.keep(component, VIEW_MODEL_IDENTITY, viewModel.name);
  }
}

/** An element gets passed content along with the values of its bindings, so it cannot drop those and show that. */
function inspectFactoryData(plan: Plan, component: CanClass): void {
  const factory = factoryOf(component);
  const viewModel = viewModelOf(component);
  if (!factory || factory.passesBindings || !viewModel) return;
  if (elementKeysOf(plan, component).slots.size > 0) plan.keep(component, DYNAMIC_VIEW_MODEL);
  if (propertyNamed(literalOf(factory.data), "init")) plan.keep(component, DYNAMIC_VIEW_MODEL);
  const taken = keysAddedTo(plan, viewModel).find((name) => VITAL_DOM_NAMES.has(name) || LIFECYCLE_NAMES.has(name));
  if (taken) plan.keep(component, DOM_NAME, taken);
}

/** A view-model must be a class whose members an element can have. */
export const viewModels: Rule = {
  only: "components",
  findings: [CLASS_GETTER, DYNAMIC_VIEW_MODEL],
  definition: inspectViewModel,
  conclude: inspectFactoryData,
};
