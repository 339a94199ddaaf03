import { code, isCall, isDiscarded, isIdentifier, parentOf, type Call } from "../../../../src/authoring.ts";
import { operand } from "../code/call-edits.ts";
import { classFacts } from "../core/class-facts.ts";
import { RUNTIME_EXTEND } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";

/** The `Base.apply(this, arguments)` with which a compiled subclass returned an instance of its base class. */
function delegation({ name, call }: Use): Call | undefined {
  const [self, given] = call?.arguments ?? [];
  const passesAll = name === "apply" && self?.type === "ThisExpression" && isIdentifier(given, "arguments");
  return call && passesAll && !isDiscarded(call) ? call : undefined;
}

/** Whether a use makes a function inherit from a class, as compilers and `util.inherits` do. */
function inherits({ node, script, access, name }: Use): boolean {
  const given = name === "prototype" && access ? access : node;
  const call = parentOf(given);
  if (!isCall(call) || call.callee === given) return false;
  return /(inherits\w*|__extends|Object\.(create|setPrototypeOf))\)?$/i.test(script.source(call.callee));
}

const compilingOf = classFacts(() => ({ isInherited: false, isDelegatedTo: false }));

/** A legacy class could be called as a function, and a CanJS 6 class cannot. */
export const compiledSubclasses: Rule = {
  use(plan, use) {
    const { node, script, name = "", call } = use;
    const types = use.legacy("class");
    const delegating = delegation(use);
    for (const type of types) {
      const facts = compilingOf(plan, type);
      facts.isInherited ||= inherits(use);
      facts.isDelegatedTo ||= delegating !== undefined;
      const isCalled = call && /^(apply|call)$/.test(name) && !type.staticMember(name);
      if (isCalled && !delegating) plan.keep(type, RUNTIME_EXTEND);
    }
    if (delegating)
      plan.rewrite(delegating, types, () => script.replace(delegating, code`new ${operand(node)}(...arguments)`), {
        suitsLegacy: true,
      });
  },
  conclude(plan, type) {
    const { isInherited, isDelegatedTo } = compilingOf(plan, type);
    if (isInherited && !isDelegatedTo) plan.keep(type, RUNTIME_EXTEND);
  },
};
