import {
  bindingOf,
  endOf,
  isFunction,
  memoize,
  parentOf,
  returnsOf,
  scriptOf,
  soleValue,
  startOf,
  viewModelOf,
  viewModelOption,
  type CanClass,
  type t,
} from "../../../../../src/authoring.ts";
import { thisUses, usesArguments } from "../../code/functions.ts";

/** A `viewModel` function that does nothing but construct one class. */
export interface Factory {
  construction: t.NewExpression;
  /** It hands on the first values of the tag's bindings, as a `ViewModel` gets them. Otherwise they are dropped. */
  passesBindings: boolean;
  /** What it gives the constructor in their place. */
  data: t.Node | undefined;
}

/** The `new` of a function whose whole body is `return new X()`, or the same by way of a variable. */
function soleConstruction(fn: t.Function): t.NewExpression | undefined {
  const [result] = returnsOf(fn);
  const statements = fn.body.type === "BlockStatement" ? fn.body.body : [fn.body];
  if (result?.type === "NewExpression") return statements.length === 1 ? result : undefined;
  const [first] = statements;
  if (statements.length !== 2 || first?.type !== "VariableDeclaration" || first.declarations.length > 1)
    return undefined;
  const binding = bindingOf(result);
  const declarator = parentOf(binding?.identifier);
  const isReturnedAtOnce = declarator === first.declarations[0] && binding?.references.length === 1;
  const value = first.declarations[0]?.init;
  return isReturnedAtOnce && value?.type === "NewExpression" ? value : undefined;
}

const isWithin = (inner: t.Node | t.Comment, outer: t.Node): boolean =>
  startOf(inner) >= startOf(outer) && endOf(inner) <= endOf(outer);

export const factoryOf = memoize((component: CanClass): Factory | undefined => {
  const option = viewModelOption(component);
  const fn = option?.value;
  if (option?.name === "ViewModel" || !isFunction(fn) || fn.async || fn.generator) return undefined;
  const construction = soleConstruction(fn);
  if (!construction || construction.arguments.length > 1 || usesArguments(fn) || thisUses(fn).length > 0)
    return undefined;
  const viewModel = viewModelOf(component);
  const isKnown = soleValue(construction.callee)?.kind === "class" || viewModel?.node === construction;
  const [argument] = construction.arguments;
  const passesBindings =
    fn.params[0] !== undefined && argument !== undefined && bindingOf(fn.params[0])?.references[0] === argument;
  const data = passesBindings ? undefined : argument;
  const parameterUses = fn.params.map((parameter) => bindingOf(parameter)?.references.length ?? Infinity);
  const readsParameters = parameterUses.reduce((sum, count) => sum + count, 0) > Number(passesBindings);
  // Only the data moves into the new class, so a comment anywhere else would have no place.
  const losesComments = scriptOf(fn).comments.some((one) => isWithin(one, fn) && !(data && isWithin(one, data)));
  if (!isKnown || readsParameters || losesComments || argument?.type === "SpreadElement") return undefined;
  return { construction, passesBindings, data };
});

/** The expression that names a component's view-model class. */
export const viewModelNode = (component: CanClass): t.Node | undefined =>
  factoryOf(component)?.construction.callee ?? viewModelOption(component)?.value;
