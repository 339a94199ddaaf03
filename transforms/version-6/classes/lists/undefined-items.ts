import {
  code,
  isCall,
  isClassValue,
  isIdentifier,
  isMember,
  literalOf,
  memberName,
  returnsOf,
  valuesOf,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { undefinedItems } from "../../../compat/parts/list-methods.ts";
import { functionOf, lastStatement, returnStatements } from "../code/functions.ts";
import { needRepair } from "../core/needed-repairs.ts";
import { observablesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { itemsAdded } from "./items.ts";
import { listUseOf } from "./list-use.ts";
import { aliased } from "./recognition.ts";

const isUndefined = (node: t.Node | null): boolean =>
  node === null || isIdentifier(node, "undefined") || (node.type === "UnaryExpression" && node.operator === "void");

const LOOKUPS = /^(at|attr|find|get|pop|shift)$/;

/** Whether an expression is `undefined`, or reads a key or an item that may not be there. */
function mayBeMissing(node: t.Node | null): boolean {
  if (node === null || isUndefined(node)) return true;
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].some(mayBeMissing);
  const isLookup = isMember(node) || (isCall(node) && LOOKUPS.test(memberName(node.callee) ?? ""));
  return isLookup && !isShownToExist(node);
}

function isShownToExist(node: t.Node): boolean {
  const values = valuesOf(node);
  return values.length > 0 && values.every((value) => isClassValue(value) || /^(node|external)$/.test(value.kind));
}

/** Whether a function can end without a result. */
const mayGiveNothing = (fn: t.Function): boolean =>
  returnsOf(fn).some(mayBeMissing) ||
  (fn.body.type === "BlockStatement" &&
    (lastStatement(fn)?.type !== "ReturnStatement" || returnStatements(fn).some(({ argument }) => !argument)));

/** Whether the code shows how an array may come to hold `undefined`. */
function holdsUndefined(data: t.Node): boolean {
  const literal = literalOf(data);
  if (literal?.type === "ArrayExpression") return literal.elements.some(mayBeMissing);
  const made = aliased(data);
  const mapper = isCall(made) && memberName(made.callee) === "map" ? functionOf(made.arguments[0]) : undefined;
  return mapper !== undefined && mayGiveNothing(mapper);
}

/** Where a script puts `undefined` into something that may be, or become, a list. */
const undefinedItemsIn = (script: Script): t.Node[] => [
  ...script.nodes("ArrayExpression").filter(({ elements }) => elements.some(isUndefined)),
  ...["push", "unshift", "splice"]
    .flatMap((name) => script.methodCalls(name))
    .flatMap(({ call }) => (call.arguments.some(isUndefined) ? [call] : [])),
];

/** An item that comes by a name may be anything that the code does not show. */
function inspectAdditions(plan: Plan, use: Use): void {
  const isDoubtful = (item: t.Node): boolean =>
    mayBeMissing(item) || (item.type === "Identifier" && !isShownToExist(item));
  const list = itemsAdded(use).some(isDoubtful) ? listUseOf(plan, use) : undefined;
  if (list) needRepair(plan, undefinedItems, use.node, list.types, { isShown: false });
}

/** A legacy list held `undefined` as it did any other item. */
export const listHoles: Rule = {
  use(plan, use) {
    const { node, script } = use;
    inspectAdditions(plan, use);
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
