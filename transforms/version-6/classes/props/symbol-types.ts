import {
  accessOf,
  assignmentTo,
  canName,
  constantString,
  destinationsOf,
  isCall,
  isFunction,
  keyName,
  literalOf,
  parentOf,
  soleValue,
  type t,
} from "../../../../src/authoring.ts";
import { RUNTIME_DEFINITION } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";

/** The name of the CanJS symbol that an expression is: `can.new` for `Symbol.for("can.new")`. */
export function symbolName(key: t.Node): string | undefined {
  const value = soleValue(key);
  return value?.kind === "result" ? constantString(value.call.arguments[0]) : undefined;
}

const entriesOf = (node: t.Node | undefined): t.Node[] => {
  const literal = literalOf(node);
  return literal?.type === "ObjectExpression" ? literal.properties : [];
};

const computedKeys = (node: t.Node | undefined): (string | undefined)[] =>
  entriesOf(node).map((one) => ("computed" in one && one.computed && "key" in one ? symbolName(one.key) : undefined));

const assignedBy = (call: t.Node | undefined): (string | undefined)[] =>
  isCall(call) && canName(call.callee) === "Reflect.assignSymbols" ? entriesOf(call.arguments[1]).map(keyName) : [];

/** The CanJS symbols that the code gives a type of its own making. */
function symbolsOf(node: t.Node): Set<string | undefined> {
  const value = soleValue(node);
  if (value?.kind === "result" && value.callee.name === "QueryLogic.makeEnum")
    return new Set(["can.new", "can.isMember"]);
  const origin = value?.kind === "result" ? value.call : value?.kind === "node" ? value.node : undefined;
  if (!origin) return new Set();
  const added = destinationsOf(origin).flatMap((use) => {
    const access = accessOf(use);
    return access?.computed && assignmentTo(access) ? [symbolName(access.property)] : assignedBy(parentOf(use));
  });
  return new Set([...computedKeys(origin), ...assignedBy(origin), ...added]);
}

/**
 * How a type converts if CanJS's symbols, and not its being a class, say so: `as-is` if CanJS 6 takes it, and `symbols`
 * if it lacks `can.isMember`. Under the key `type`, a plain function converts too, and its symbols must stay in the schema.
 */
export function symbolTypeOf(node: t.Node, isLowerCaseKey = false): "as-is" | "symbols" | undefined {
  const symbols = symbolsOf(node);
  if (symbols.has("can.new") && symbols.has("can.isMember")) return "as-is";
  return symbols.has("can.new") || (isLowerCaseKey && symbols.has("can.SetType")) ? "symbols" : undefined;
}

/** A function that stands in a definition is taken for a method, although `can.new` made it a type. */
export const functionTypes: Rule = {
  only: "observables",
  definition(plan, type) {
    for (const { name, role, value } of type.api === "define" ? type.members.all : [])
      if (role === "method" && !isFunction(value) && symbolTypeOf(value))
        plan.keep(type, RUNTIME_DEFINITION, `that ${name} is a type`);
  },
};
