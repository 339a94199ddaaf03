// can-util took anything with a length for a list. can-reflect's `each` takes only arrays and observable lists.
import {
  callOf,
  code,
  globalName,
  isCall,
  isFunction,
  isIdentifier,
  isJQuery,
  literalOf,
  memberName,
  propertyNamed,
  scriptOf,
  thisOwner,
  valuesOf,
  type Notice,
  type t,
  type Value,
} from "../../src/authoring.ts";
import { hasCompatModule } from "../compat/index.ts";
import * as by from "./util-rewrites.ts";

export const eachOfArrayLike: Notice = {
  id: "each-of-array-like",
  message:
    "canReflect.each walks the keys of a NodeList, a jQuery collection, a Map or a Set, where can-util's each walked the items. Use canReflect.eachIndex where one reaches it from code that can-migrate cannot see.",
};

export const isAlways = (node: t.Node | undefined, test: (value: Value) => boolean): boolean =>
  node !== undefined && valuesOf(node).length > 0 && valuesOf(node).every(test);

const isArrayLikeValue = (value: Value): boolean =>
  value.kind === "array" ||
  (value.kind === "result" && isJQuery(value.callee)) ||
  (value.kind === "node" && propertyNamed(value.node, "length") !== undefined);

export const isListValue = (value: Value): boolean =>
  isArrayLikeValue(value) ||
  (value.kind === "node" && value.node.type === "ArrayExpression") ||
  (value.kind === "instance" && value.type.family === "list");

const isCollection = (value: Value): boolean =>
  value.kind === "result" && /^(Map|Set)$/.test(globalName(value.callee) ?? "");

const isPlatformList = (node: t.Node | undefined): boolean =>
  isIdentifier(node, "arguments") ||
  memberName(node) === "childNodes" ||
  (isCall(node) && /^getElementsBy/.test(memberName(node.callee) ?? ""));

const isList = (node: t.Node | undefined): boolean => isPlatformList(node) || isAlways(node, isListValue);

/** Over anything but an array, can-reflect gives a callback another `this`. */
function keepsThis([items, callback, context]: t.Node[]): boolean {
  const fn = literalOf(callback);
  if (context || !isFunction(fn) || literalOf(items)?.type === "ArrayExpression") return true;
  const uses = scriptOf(fn).nodesIn(fn, "ThisExpression");
  return !uses.some((node) => thisOwner(node) === fn);
}

export const each: by.Rewrite = by.where(keepsThis, (reference) => {
  const items = callOf(reference)?.arguments[0];
  const values = items ? valuesOf(items) : [];
  if (isPlatformList(items) || values.some(isArrayLikeValue))
    return isList(items) ? by.exported("Reflect.eachIndex")(reference) : undefined;
  if (values.some(isCollection)) return undefined;
  return () => {
    by.exported("Reflect.each")(reference)?.();
    if (!isAlways(items, ({ kind }) => kind === "node" || kind === "instance"))
      scriptOf(reference).project.notices.add(eachOfArrayLike);
  };
});

const toArray: by.Formula = (value, script, at) => {
  const isListLike = `${script.imports.use("Reflect", at)}.isListLike`;
  return code`${isListLike}(${value}) ? Array.from(${value}) : ${value} || ${value} === 0 ? [${value}] : []`;
};

export const makeArray = by.either(
  by.where(([value]) => isList(value), by.global("Array.from")),
  // The formula is long, so it is written out only where the helper cannot be imported.
  (reference) => (hasCompatModule(scriptOf(reference)) ? undefined : by.expression(toArray)(reference)),
);
