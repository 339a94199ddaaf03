import {
  accessOf,
  bindingOf,
  code,
  constantString,
  isCall,
  keyName,
  memberName,
  parentOf,
  scriptOf,
  type Call,
  type CanClass,
  type FindingKind,
  type t,
} from "../../../../src/authoring.ts";
import { functionOf } from "../code/functions.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";

const EVENT_ACTION: FindingKind = {
  id: "event-action",
  message: 'When a prop changes, the action of the event is now "prop", and no longer "set". Accept both here.',
};

/** The event parameters of the functions that a call makes listeners of. */
const eventsIn = (call: Call): t.Node[] => call.arguments.flatMap((argument) => functionOf(argument)?.params[0] ?? []);

/** Where a listener reads the `action` of its event. */
function actionsOf(event: t.Node): t.Node[] {
  if (event.type === "ObjectPattern") return event.properties.filter((one) => keyName(one) === "action");
  return (bindingOf(event)?.references ?? []).flatMap(
    (use) => (memberName(accessOf(use)) === "action" && accessOf(use)) || [],
  );
}

function inspectAction(plan: Plan, types: readonly CanClass[], action: t.Node): void {
  const script = scriptOf(action);
  const test = parentOf(action);
  const isTest = test?.type === "BinaryExpression" && /^[=!]==?$/.test(test.operator);
  const other = isTest ? constantString(test.left === action ? test.right : test.left) : undefined;
  // What an earlier run has written.
  if (isCall(test) && /"prop"|'prop'/.test(script.source(test.callee))) return;
  if (!isTest || other === undefined) return plan.report(action, types, EVENT_ACTION);
  if (other !== "set") return;
  const accepted = `[${script.quote("set")}, ${script.quote("prop")}]`;
  const either = code`${test.operator.startsWith("!") ? "!" : ""}${accepted}.includes(${action})`;
  plan.rewrite(test, types, () => script.replace(test, either), { suitsLegacy: true });
}

/** The event for a prop's new value has another `action`. */
export const eventActions: Rule = {
  findings: [EVENT_ACTION],
  use(plan, use) {
    const { node, name = "", script } = use;
    const parent = parentOf(node);
    const isTarget =
      isCall(parent) && parent.arguments[0] === node && script.source(parent.callee).endsWith("listenTo");
    const call = isTarget ? parent : /^(on|one|bind|addEventListener|listenTo)$/.test(name) ? use.call : undefined;
    const types = call ? use.legacy("instance", "deep").filter(({ api }) => api === "define") : [];
    if (call && types.length > 0)
      for (const action of eventsIn(call).flatMap(actionsOf)) inspectAction(plan, types, action);
  },
};
