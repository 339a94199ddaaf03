import {
  baseOf,
  callOf,
  canName,
  classOfType,
  code,
  componentsUsing,
  constantString,
  globalName,
  isCall,
  isClass,
  isConstructorLike,
  isDiscarded,
  isFunction,
  isPrimitive,
  literalOf,
  memoize,
  parentOf,
  returnsOf,
  scriptOf,
  soleValue,
  stringValue,
  type CanClass,
  type Family,
  type Piece,
  type Project,
  type t,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { asType } from "../../../compat/parts/legacy-types.ts";
import { isMissing, isNotYetAssigned, mayBeUnloaded } from "../code/load-order.ts";
import { pascalCase } from "../code/names.ts";
import type { Draft } from "../core/draft.ts";
import { holdsLegacyData } from "../core/legacy-data.ts";
import { anyScriptAround } from "../core/neighbours.ts";
import { queryingOf } from "../data/connections.ts";
import { dataOf } from "../data/flow.ts";
import { subclassesOf } from "../definitions/inheritance.ts";
import { hoistClass } from "../placement/class-code.ts";
import { baseType } from "./base-types.ts";
import { deepType } from "./deep-class.ts";
import type { Prop } from "./prop.ts";
import { symbolTypeOf } from "./symbol-types.ts";

/** What a prop's type becomes. */
export type PropType =
  | { kind: "none" | "any" | "htmlbool" | "compute" | "unsupported" }
  /** It makes plain data observable. `family` is that of the base class that was its type. */
  | { kind: "deep"; family?: Family | undefined }
  /** An object or a function that converts through `can.new`, and lacks `can.isMember`. */
  | { kind: "symbols"; node: t.Node }
  | { kind: "primitive"; name: "String" | "Number" | "Boolean" | "Date" }
  /** `type.maybeConvert(node)`, or `type.convert(node)` where null was converted too. */
  | { kind: "class"; node: t.Node; convertsNull: boolean }
  | { kind: "inline"; type: CanClass }
  /** It is a CanJS 6 type already. */
  | { kind: "as-is"; node: t.Node }
  /** A setter calls it: plainly, or with `new` on what is not yet an instance. */
  | { kind: "converter" | "construct"; node: t.Node };

const NAMED_TYPES = new Map<string, PropType>([
  ["string", { kind: "primitive", name: "String" }],
  ["stringOrObservable", { kind: "primitive", name: "String" }],
  ["number", { kind: "primitive", name: "Number" }],
  ["boolean", { kind: "primitive", name: "Boolean" }],
  ["date", { kind: "primitive", name: "Date" }],
  ["observable", { kind: "deep" }],
  ["htmlbool", { kind: "htmlbool" }],
  ["compute", { kind: "compute" }],
]);

/** The names that the project adds to `define.types`. */
const customTypeNames = memoize((project: Project) => {
  const targets = project.scripts
    .flatMap((script) => script.members("types"))
    .flatMap((types) => {
      const assignment = parentOf(parentOf(types));
      return assignment?.type === "AssignmentExpression" ? (canName(assignment.left) ?? []) : [];
    });
  return new Set(targets.map((name) => name.replace(/^(define|canMapDefine)\.types\./, "")));
});

/** Whether a type is the one that a kept class is given, so that it does not copy an ObservableArray. */
function sharesArrays(node: t.Node): boolean {
  const [result, ...others] = isFunction(node) ? returnsOf(node) : [];
  if (result?.type !== "ConditionalExpression" || others.length > 0) return false;
  const { test, alternate } = result;
  const testsForArray = test.type === "BinaryExpression" && canName(test.right) === "ObservableArray";
  return testsForArray && isCall(alternate) && canName(alternate.callee) === "define.types.observable";
}

/** Reads a type. Under the key `type`, a function converts; anywhere else it constructs. */
export function readType(node: t.Node | undefined, owner: CanClass, isLowerCaseKey: boolean): PropType {
  if (!node || isNotYetAssigned(node)) return { kind: "none" };
  const name = constantString(node);
  if (name !== undefined) {
    // A name that CanJS does not know converts nothing.
    return NAMED_TYPES.get(name) ?? { kind: customTypeNames(scriptOf(node).project).has(name) ? "unsupported" : "any" };
  }
  const value = soleValue(node);
  if (baseOf(value)?.api === "can-map" && holdsLegacyData(owner)) return { kind: "class", node, convertsNull: false };
  if (baseOf(value)) return { kind: "deep", family: baseOf(value)?.family };
  const bySymbols = owner.api === "define" ? symbolTypeOf(node, isLowerCaseKey) : undefined;
  if (bySymbols) return { kind: bySymbols, node };
  const type = classOfType(node, owner);
  if (type?.form === "inline") return { kind: "inline", type };
  if (/^(Maybe\w+|DeepObservable|type\..*)$/.test(canName(isCall(node) ? node.callee : node) ?? ""))
    return { kind: "as-is", node };
  if (type) return { kind: "class", node, convertsNull: isLowerCaseKey };
  const literal = literalOf(node);
  if (literal && !isFunction(literal) && !isClass(literal)) return { kind: "unsupported" };
  if (isLowerCaseKey && sharesArrays(node)) return { kind: "deep" };
  if (isLowerCaseKey) return { kind: "converter", node };
  if (literal && !isConstructorLike(literal)) return { kind: "construct", node };
  return globalName(value) === "Object" ? { kind: "any" } : { kind: "class", node, convertsNull: false };
}

/** Whether the type needs a setter to do its work. */
export const needsSetter = ({ kind }: PropType): boolean =>
  kind === "htmlbool" || kind === "converter" || kind === "construct";

/** Whether a value is certain to be a date, or to be left alone. */
function isSafeDate(node: t.Node): boolean {
  const text = stringValue(node);
  return text === undefined
    ? (isPrimitive(node) && node.type !== "BooleanLiteral") || node.type === "NewExpression"
    : !Number.isNaN(Date.parse(text));
}

/** `maybeConvert(Date)` makes an Invalid Date of text that is no date, where CanJS 5 made `null`. */
function mayGetBadDate({ plan }: Draft, { member, initial, setter }: Prop): boolean {
  const data = dataOf(plan, member.type);
  const written = [...(data.writes.get(member.name ?? "") ?? []), ...(initial?.kind === "value" ? [initial.node] : [])];
  const isReached = data.open || subclassesOf(plan, member.type).length > 0 || componentsUsing(member.type).length > 0;
  return (
    isReached || setter !== undefined || member.name === "#" || !plan.project.options.seal || !written.every(isSafeDate)
  );
}

/** Code that builds forms or tables from a class's types must find the very types that CanJS 5 gave it. */
const readsDefinitions = anyScriptAround(
  (script) =>
    script.members("_define").length > 0 ||
    script
      .members("getSchema")
      .some((member) => canName(member) === "Reflect.getSchema" && !isDiscarded(callOf(member) ?? member)),
);

function primitiveType(draft: Draft, prop: Prop, name: string): Piece {
  const isShadowed = draft.platform(name) !== name;
  // Query logic takes `maybeConvert(Boolean)` for a type without null.
  const isQueriedBoolean = name === "Boolean" && queryingOf(draft.plan, prop.member.type).queried;
  const isInspected = readsDefinitions(draft.plan, draft.script.file);
  const needsMaybe = isShadowed || isInspected || isQueriedBoolean || (name === "Date" && mayGetBadDate(draft, prop));
  return needsMaybe ? draft.use(`Maybe${name}`) : `${draft.use("type")}.maybeConvert(${name})`;
}

/** A type that was undefined was no type. Whether it is, as in an import cycle, shows only at run time. */
function typeIfLoaded(draft: Draft, { member }: Prop, convert: string, node: t.Node, purpose: string): string {
  const { script } = draft;
  const name = script.source(node);
  const wildcard = member.type.family === "map" && member.name !== "*" ? member.type.member("*") : undefined;
  const otherwise = wildcard ? "undefined" : deepType(draft, member.type);
  const value = `typeof ${name} === ${script.quote("function")} ? ${convert}(${name}) : ${otherwise}`;
  const why = isMissing(node)
    ? `Nothing seems to define ${name}.`
    : `An import cycle can leave ${name} without a value here.`;
  return draft.hoist(purpose, value, undefined, why);
}

/** A prop's type in CanJS 6; undefined if it has none of its own. */
export function typeExpression(draft: Draft, prop: Prop): Piece | undefined {
  const { type, member } = prop;
  const purpose = member.name === "#" ? "item" : (member.name ?? "");
  switch (type.kind) {
    case "none":
      return undefined;
    case "deep":
      return baseType(draft, prop, type.family);
    case "symbols":
      return code`${useHelper(asType, draft.at)}(${draft.evaluatedOnce(type.node, `${purpose} type`)})`;
    case "primitive":
      return primitiveType(draft, prop, type.name);
    case "as-is":
      // Query logic tells the sets of one enum from those of another.
      return symbolTypeOf(type.node) ? draft.evaluatedOnce(type.node, `${purpose} type`) : type.node;
    case "class": {
      const convert = `${draft.use("type")}.${type.convertsNull ? "convert" : "maybeConvert"}`;
      return mayBeUnloaded(type.node) || isMissing(type.node)
        ? typeIfLoaded(draft, prop, convert, type.node, `${purpose} type`)
        : code`${convert}(${draft.evaluatedOnce(type.node, `${purpose} type`)})`;
    }
    case "inline":
      return `${draft.use("type")}.maybeConvert(${hoistClass(draft, type.type, draft.name + pascalCase(purpose))})`;
    default:
      return `${draft.use("type")}.Any`;
  }
}
