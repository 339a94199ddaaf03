import {
  accessOf,
  assignmentTo,
  callOf,
  externalOf,
  isDiscarded,
  isInvocation,
  isMerge,
  parentOf,
  type t,
} from "../../../../src/authoring.ts";
import { functionOf } from "../code/functions.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API, RUNTIME_DEFINITION } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";

/** The methods that are assigned to a class's prototype after its definition. */
export const lateMethodsOf = classFacts(() => new Set<string>());

/** On a component, these have a rule of their own. */
export const VIEW_MODEL_OPTION = /^(ViewModel|viewModel)$/;

const LEGACY_PROTOTYPE = /^(setup|define|tag|view|template|events|helpers|ViewModel|viewModel)$/;

function inspectPrototypeUse(plan: Plan, use: Use): void {
  const { access, name = "", node, script } = use;
  for (const type of use.legacy("prototype")) {
    if (type.family === "component" && VIEW_MODEL_OPTION.test(name)) continue;
    const assigned = access && assignmentTo(access)?.right;
    const call = access && accessOf(access) && callOf(accessOf(access) as t.Node);
    if (type.family === "component" || LEGACY_PROTOTYPE.test(name))
      plan.keep(type, LEGACY_API, `${type.name}.prototype${name && `.${name}`}`);
    else if (assigned && (name === "init" || !(functionOf(assigned) ?? isInvocation(assigned))))
      plan.keep(type, RUNTIME_DEFINITION, `prototype.${name}`);
    else if (assigned) lateMethodsOf(plan, type).add(name);
    else if (
      isMerge(parentOf(node)) ||
      (isInvocation(parentOf(node)) && externalOf((parentOf(node) as t.CallExpression).callee)?.name === "define")
    ) {
      plan.keep(type, RUNTIME_DEFINITION, `what is added to ${type.name}.prototype`);
    } else if (name === "init" && !type.member("init")) {
      // Every legacy class had an empty init, and the new ones have none.
      if (!call || !isDiscarded(call)) plan.keep(type, LEGACY_API, "prototype.init");
      else plan.rewrite(call, [type], () => script.statements.remove(parentOf(call) as t.Node), { suitsLegacy: true });
    }
  }
}

export const prototypes: Rule = { use: inspectPrototypeUse };
