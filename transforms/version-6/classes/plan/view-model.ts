import {
  canName,
  classAt,
  connectionOf,
  isCall,
  keyName,
  memberName,
  parentOf,
  scriptOf,
  viewModelOf,
  viewModelOption,
  type CanClass,
  type t,
} from "../../../../src/authoring.ts";
import { usesJQuery } from "./element-uses.ts";
import { elementOf, lenderOf } from "./element.ts";
import { keysAddedTo } from "./map-uses.ts";
import { isPrivateTo } from "./mixins.ts";
import { isLegacy, Plan } from "./plan.ts";
import { anyScriptAround } from "./related.ts";

const hasJQuery = anyScriptAround(usesJQuery);

/** Whether a view-model is nothing but a part of one component. */
function canFold(plan: Plan, viewModel: CanClass, component: CanClass): boolean {
  const { references, subclasses, borrowed, lateMethods } = plan.of(viewModel);
  const option = viewModelOption(component)?.value;
  const isOnlyHere =
    references.every((node) => node === option) &&
    subclasses.length === 0 &&
    !viewModel.parent &&
    lateMethods.size === 0;
  if (!isLegacy(viewModel) || borrowed || !isOnlyHere || viewModel.statics.all.some(({ name }) => name !== "seal"))
    return false;
  return !option || viewModel.owner === component || option === viewModel.node || isPrivateTo(option, viewModel.node);
}

/** Whether the code checks that a value is an instance of a class, or converts it to one. */
function isUsedAsType(reference: t.Node): boolean {
  const parent = parentOf(reference);
  if (parent?.type === "BinaryExpression" || parent?.type === "ArrayExpression") return true;
  if (isCall(parent)) return canName(parent.callee)?.startsWith("type.") ?? false;
  return (
    parent?.type === "ObjectProperty" &&
    !/^(ViewModel|viewModel|scope|Default|Value)$/.test(keyName(parent) ?? "") &&
    membershipIsDefinition(parent)
  );
}

const membershipIsDefinition = (property: t.Node): boolean => {
  const holder = parentOf(parentOf(property));
  return holder?.type === "ObjectProperty" || (holder !== undefined && classAt(holder)?.form === "extend");
};

export function settleViewModel(plan: Plan, component: CanClass): void {
  const viewModel = viewModelOf(component);
  if (!viewModel) return;
  const viewModelPlan = plan.of(viewModel);
  const lineage = viewModel.lineage.map((type) => plan.of(type));
  const element = elementOf(plan, component);
  const checked = lineage.some(({ handsItselfOut }) => handsItselfOut)
    ? lineage.findLast(({ references }) => references.some(isUsedAsType))
    : undefined;
  if (checked) checked.acceptsElements = true;
  const isConvertedWithout =
    checked?.type.api === "class" && !checked.type.script.source(checked.type.node).includes("hasInstance");
  if (connectionOf(viewModel) || isConvertedWithout) plan.keep(component, "view-model-identity", viewModel.name);
  element.exposesViewModel =
    checked !== undefined || viewModelPlan.references.some((node) => memberName(node) === "ViewModel");
  const given = [...element.redirected].find((name) => lineage.some(({ writes }) => writes.has(name)));
  for (const name of keysAddedTo(plan, viewModel)) if (!element.redirected.has(name)) element.undeclared.add(name);
  const hidden = [...element.usedDomNames].find((name) => element.undeclared.has(name) || element.slots.has(name));
  if (given ?? hidden) plan.keep(component, "dom-name", given ?? hidden);
  element.holdsExpandos ||= hasJQuery(plan, scriptOf(component.node).file);
  for (const one of lineage) one.typesEachProp ||= element.holdsExpandos;
  if (lenderOf(component)) return;
  if (canFold(plan, viewModel, component)) viewModelPlan.foldedInto = component;
  else viewModelPlan.borrowed = true;
}
