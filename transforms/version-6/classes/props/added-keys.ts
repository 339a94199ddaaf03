import {
  canName,
  componentsUsing,
  constantString,
  isCall,
  keyName,
  parentOf,
  type CanClass,
  type t,
} from "../../../../src/authoring.ts";
import { pascalCase } from "../code/names.ts";
import { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";
import { RUNTIME_DEFINITION } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { dataOf, open } from "../data/flow.ts";
import { subclassesOf } from "../definitions/inheritance.ts";
import { excerpt } from "../definitions/shape.ts";
import { addBefore } from "../placement/placement.ts";
import { definitionFor } from "./definition-code.ts";
import { readProp, type Prop } from "./prop.ts";

/** The definition that a use adds to its class: through can-reflect, or through the class's own symbol. */
function addedKey({ node, script, access, call }: Use): readonly t.Node[] | undefined {
  if (access)
    return access.computed && script.source(access.property).includes("defineInstanceKey")
      ? call?.arguments
      : undefined;
  const parent = parentOf(node);
  const isReflected =
    isCall(parent) && parent.arguments[0] === node && canName(parent.callee) === "Reflect.defineInstanceKey";
  return isReflected ? parent.arguments.slice(1) : undefined;
}

/** A can-map took only these from a definition, and CanJS 6 reads them as it did. */
const isDescriptor = (node: t.Node): boolean =>
  node.type === "ObjectExpression" &&
  node.properties.every((one) => /^(value|enumerable|configurable|writable)$/.test(keyName(one) ?? ""));

function writeDefinition(plan: Plan, prop: Prop): void {
  const { type, value } = prop.member;
  const draft = new Draft(plan, type, pascalCase(type.name), value);
  const piece = definitionFor(draft, prop, type.family === "list" ? "any" : "inherit");
  if (piece !== value) draft.script.replace(value, piece);
  addBefore(draft, draft.before);
}

function inspectAddedKey(plan: Plan, type: CanClass, key: t.Node, value: t.Node): void {
  const name = constantString(key);
  const isWrittenOut = value.type === "ObjectExpression" || value.type === "StringLiteral";
  const prop = isWrittenOut ? readProp({ name, role: "prop", node: value, value, type }) : undefined;
  // Subclasses and elements take a class's props from `props`, where this one never is.
  const isTaken = subclassesOf(plan, type).length > 0 || componentsUsing(type).length > 0;
  const suitsApi = type.api === "define" || isDescriptor(value);
  if (!prop || prop.obstacle || prop.type.kind === "inline" || isTaken || !suitsApi)
    return plan.keep(type, RUNTIME_DEFINITION, `the key ${excerpt(key)} that defineInstanceKey adds`);
  open(plan, type);
  if (name !== undefined) dataOf(plan, type).dataKeys.add(name);
  if (type.api === "define") plan.rewrite(value, [type], () => writeDefinition(plan, prop));
}

/** A definition that is added to a class later is converted as one of its own would be. */
export const addedKeys: Rule = {
  use(plan, use) {
    const types = use.legacy("class");
    const [key, value] = (types.length > 0 && addedKey(use)) || [];
    if (!key || !value) return;
    plan.tie(types);
    for (const type of types) inspectAddedKey(plan, type, key, value);
  },
};
