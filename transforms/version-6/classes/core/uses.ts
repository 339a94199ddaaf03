import {
  accessOf,
  baseOf,
  callOf,
  isClassValue,
  isJQuery,
  memberName,
  memoize,
  valuesOf,
  type Call,
  type CanClass,
  type ClassRole,
  type ClassValue,
  type Member,
  type Script,
  type t,
  type Value,
  type Values,
} from "../../../../src/authoring.ts";
import { isLegacy } from "./kinds.ts";
import { holdsOnlyLegacyLists } from "./legacy-data.ts";

const NO_CLASSES: readonly CanClass[] = [];

/** An expression that may be a class, an instance or an element of ours, and what is done with it. */
export class Use {
  readonly node: t.Node;
  readonly script: Script;
  readonly values: Values;
  /** The `node.name` around it. */
  readonly access: Member | undefined;
  readonly name: string | undefined;
  /** The `node.name(…)` around it. */
  readonly call: Call | undefined;

  constructor(script: Script, node: t.Node, values: Values) {
    this.node = node;
    this.script = script;
    this.values = values;
    this.access = accessOf(node);
    this.name = memberName(this.access);
    this.call = this.access && callOf(this.access);
  }

  /** The classes in which it may have a role. An example in a document speaks only for that document's classes. */
  all(role: ClassRole, otherRole = role): readonly CanClass[] {
    const { values, script } = this;
    let types: CanClass[] | undefined;
    for (let index = 0; index < values.length; index++) {
      const value = values[index] as ClassValue;
      if (value.kind !== role && value.kind !== otherRole) continue;
      if (script.file.isDocument && value.type.script.file !== script.file) continue;
      if (value.kind === "deep" && holdsOnlyLegacyLists(value.type)) continue;
      if (types) types.push(value.type);
      else types = [value.type];
    }
    return types ?? NO_CLASSES;
  }

  legacy(role: ClassRole, otherRole = role): readonly CanClass[] {
    const types = this.all(role, otherRole);
    return types.length === 0 || types.every(isLegacy) ? types : types.filter(isLegacy);
  }

  /** Whether it can be nothing but one of ours. */
  get isCertain(): boolean {
    return this.values.every(isClassValue);
  }
}

const EXPRESSIONS = [
  "ThisExpression",
  "MemberExpression",
  "OptionalMemberExpression",
  "CallExpression",
  "OptionalCallExpression",
  "NewExpression",
  "AwaitExpression",
  "LogicalExpression",
  "ConditionalExpression",
  "TSAsExpression",
  "TSNonNullExpression",
] as const;

const isOfCan = (value: Value): boolean => isClassValue(value) || baseOf(value) !== undefined;

/** Every expression of a script that may be one of the project's classes, something made from one, or a base class. */
export const usesIn = memoize((script: Script): Use[] => {
  const uses: Use[] = [];
  const add = (node: t.Node): void => {
    const values = valuesOf(node);
    if (values.some(isOfCan)) uses.push(new Use(script, node, values));
  };
  for (const { references } of script.bindings) for (const node of references) add(node);
  for (const references of script.globals.values()) references.forEach(add);
  for (const type of EXPRESSIONS) (script.nodes(type) as readonly t.Node[]).forEach(add);
  return uses;
});

/** Whether the code does not show what an expression is. */
export function isUnknown(node: t.Node): boolean {
  const values = valuesOf(node);
  const isJQueryObject = values.some((value) => value.kind === "result" && isJQuery(value.callee));
  return values.some(({ kind }) => kind === "unknown") && !values.some(isClassValue) && !isJQueryObject;
}
