// `Component.prototype.viewModel` is how tests of older apps get at a view-model's class.
import {
  accessOf,
  assignmentTo,
  code,
  destinationsOf,
  isRepeatable,
  memberName,
  parentOf,
  soleValue,
  viewModelOf,
  viewModelOption,
  type CanClass,
  type Member,
  type t,
} from "../../../../../src/authoring.ts";
import { isLegacy } from "../../core/kinds.ts";
import type { Plan } from "../../core/plan.ts";
import { LEGACY_API } from "../../core/reasons.ts";
import type { Rule } from "../../core/rule.ts";
import type { Use } from "../../core/uses.ts";
import { open } from "../../data/flow.ts";
import { lendingOf } from "../../definitions/lending.ts";
import { VIEW_MODEL_OPTION } from "../../references/prototypes.ts";
import { identityOf } from "./identity.ts";

function isConstructed(node: t.Node): boolean {
  const parent = parentOf(node);
  return parent?.type === "NewExpression" && parent.callee === node;
}

/** `Type.prototype.method`, which a class has too. */
function readsMethod(node: t.Node, viewModel: CanClass): boolean {
  const prototype = accessOf(node);
  const method = memberName(prototype) === "prototype" ? accessOf(prototype as Member) : undefined;
  return method !== undefined && !assignmentTo(method) && viewModel.member(memberName(method) ?? "")?.role === "method";
}

/** The class that a component was given under an option's name. */
function classGivenAs(component: CanClass, name: string): CanClass | undefined {
  const option = viewModelOption(component);
  return option?.name === name && soleValue(option.value)?.kind === "class" ? viewModelOf(component) : undefined;
}

/** The `Type.ViewModel || …` around a read, which an earlier run has written. */
function withStatic(read: t.Node): t.Node | undefined {
  const parent = parentOf(read);
  const isFallback = parent?.type === "LogicalExpression" && parent.operator === "||" && parent.right === read;
  return isFallback && memberName(parent.left) === "ViewModel" ? parent : undefined;
}

function inspectRead(plan: Plan, { node, script, access, name = "" }: Use, components: readonly CanClass[]): void {
  if (!access) return;
  const owner = node.type === "MemberExpression" ? node.object : undefined;
  const canRewrite = owner !== undefined && isRepeatable(owner) && !assignmentTo(access);
  const either = withStatic(access);
  const uses = destinationsOf(either ?? access);
  const served = components.filter((component) => {
    const viewModel = classGivenAs(component, name);
    const suitsClass = viewModel && uses.every((use) => isConstructed(use) || readsMethod(use, viewModel));
    if (viewModel && !suitsClass && isLegacy(viewModel))
      plan.keep(viewModel, LEGACY_API, `it through ${component.name}.prototype.${name}`);
    if (!suitsClass || !canRewrite) {
      plan.keep(component, LEGACY_API, `${component.name}.prototype`);
      return false;
    }
    open(plan, viewModel);
    lendingOf(plan, viewModel).borrowed = true;
    identityOf(plan, component).exposesViewModel = true;
    return true;
  });
  if (!owner || either) return;
  // A Component has the static too, unless it was given a function or an object.
  const isSure = served.length === components.length && soleValue(owner) !== undefined;
  const piece = isSure ? code`${owner}.ViewModel` : code`(${script.source(owner)}.ViewModel || ${access})`;
  plan.rewrite(access, served, () => script.replace(access, piece), { suitsLegacy: true });
}

export const viewModelThroughPrototype: Rule = {
  use(plan, use) {
    const components = VIEW_MODEL_OPTION.test(use.name ?? "")
      ? use.legacy("prototype").filter(({ family }) => family === "component")
      : [];
    if (components.length > 0) inspectRead(plan, use, components);
  },
};
