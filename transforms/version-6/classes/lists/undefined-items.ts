import {
  code,
  isCall,
  isIdentifier,
  literalOf,
  memberName,
  returnsOf,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { undefinedItems } from "../../../compat/parts/list-methods.ts";
import { functionOf, lastStatement, returnStatements } from "../code/functions.ts";
import { needRepair } from "../core/needed-repairs.ts";
import { observablesAround } from "../core/neighbours.ts";
import type { Rule } from "../core/rule.ts";

const isUndefined = (node: t.Node | null): boolean =>
  node === null || isIdentifier(node, "undefined") || (node.type === "UnaryExpression" && node.operator === "void");

/** Whether a function can end without a result. */
const mayGiveNothing = (fn: t.Function): boolean =>
  returnsOf(fn).some(isUndefined) ||
  (fn.body.type === "BlockStatement" &&
    (lastStatement(fn)?.type !== "ReturnStatement" || returnStatements(fn).some(({ argument }) => !argument)));

/** Whether the code shows that an array holds `undefined`. */
function holdsUndefined(data: t.Node): boolean {
  const literal = literalOf(data);
  if (literal?.type === "ArrayExpression") return literal.elements.some(isUndefined);
  const mapper = isCall(data) && memberName(data.callee) === "map" ? functionOf(data.arguments[0]) : undefined;
  return mapper !== undefined && mayGiveNothing(mapper);
}

/** Where a script puts `undefined` into something that may be, or become, a list. */
const undefinedItemsIn = (script: Script): t.Node[] => [
  ...script.nodes("ArrayExpression").filter(({ elements }) => elements.some(isUndefined)),
  ...["push", "unshift", "splice"]
    .flatMap((name) => script.methodCalls(name))
    .flatMap(({ call }) => (call.arguments.some(isUndefined) ? [call] : [])),
];

/** A legacy list held `undefined` as it did any other item. */
export const listHoles: Rule = {
  use(plan, use) {
    const { node, script } = use;
    const [data, other] = node.type === "NewExpression" ? node.arguments : [];
    const types = data ? use.legacy("instance").filter(({ family }) => family === "list") : [];
    if (!data || other || types.length === 0 || !holdsUndefined(data)) return;
    needRepair(plan, undefinedItems, node, types);
    // No repair reaches into a constructor.
    const { callee } = node as t.NewExpression;
    const reflect = (): string => script.imports.use("Reflect", node);
    plan.rewrite(node, types, () => script.replace(node, code`${reflect()}.new(${callee}, ${data})`), {
      suitsLegacy: true,
    });
  },
  script(plan, script) {
    const [first] = undefinedItemsIn(script);
    if (first) needRepair(plan, undefinedItems, first, observablesAround(plan, script.file), { isShown: false });
  },
};
