// Which parts of a key CanJS 3 called, and with what.
import {
  bindingOf,
  componentsFor,
  isCall,
  isFunction,
  memberName,
  membershipsOf,
  memoize,
  parentOf,
  returnsOf,
  scriptOf,
  valuesOf,
  viewModelOf,
  viewsOf,
  type CanClass,
  type t,
} from "../../../src/authoring.ts";
import { listensToObservable, propBindingOf } from "./attributes.ts";
import type { Reading } from "./data.ts";
import { usesIn, type Use } from "./uses.ts";

/** The names that a component's view calls. */
const calledInView = memoize((component: CanClass): Set<string> => {
  const callees = viewsOf(component)
    .flatMap(usesIn)
    .filter(({ position }) => /^(callee|handler)$/.test(position));
  return new Set(callees.map(({ part }) => /[^./@]*$/.exec(part.key)?.[0] ?? ""));
});

function isCalledByComponent({ template, node, parent }: Use): boolean {
  const prop = node.kind === "attribute" && !parent ? propBindingOf(template, node)?.prop : undefined;
  if (prop === undefined || node.kind !== "attribute") return false;
  return componentsFor(node.element.name, template.file).some(
    (component) =>
      calledInView(component).has(prop) ||
      [component, viewModelOf(component)].some((type) => type && type.script.methodCalls(prop).length > 0),
  );
}

/** Whether calling a function without arguments for its result makes no sense. */
export const isCallback = (fn: t.Function): boolean => returnsOf(fn).length === 0 || fn.params.length > 1;

/** Whether the function itself is wanted here, as it is once its `@` is gone. */
export function wantsFunction(use: Use, { functions }: Reading): boolean {
  if (use.position !== "passed" && use.position !== "target") return false;
  if (functions.some((fn) => returnsOf(fn).some(isFunction))) return false;
  return (functions.length > 0 && functions.every(isCallback)) || isCalledByComponent(use);
}

/** A helper's arguments call the methods of observables, and get any other function as it is. */
export const isObservableMethod = (fn: t.Function): boolean =>
  membershipsOf(fn).some(({ self }) => self.kind === "instance") || isInUnknownClass(fn);

/** A class whose parent the code does not show is taken for an observable one, and a plain one for a mixin. */
function isInUnknownClass(fn: t.Function): boolean {
  if (fn.type === "ClassMethod") return true;
  const call = parentOf(parentOf(fn.type === "ObjectMethod" ? fn : parentOf(fn)));
  return isCall(call) && memberName(call.callee) === "extend" && valuesOf(call).every(({ kind }) => kind === "unknown");
}

/** How many arguments a function can see; undefined if there is no telling. */
function arityOf(functions: readonly t.Function[]): number | undefined {
  const takesAll = (fn: t.Function): boolean =>
    fn.params.some(({ type }) => type === "RestElement") || /\barguments\b/.test(scriptOf(fn).source(fn));
  if (functions.length === 0 || functions.some(takesAll)) return undefined;
  const isUsed = (param: t.Node): boolean => bindingOf(param)?.references.length !== 0;
  return Math.max(...functions.map(({ params }) => params.findLastIndex(isUsed) + 1));
}

const HANDLER_ARGUMENTS = ["this", "scope.element", "scope.event"];
/** An event of a view-model comes with arguments of its own, such as a property's new and old value. */
const USUAL_EVENT_ARGUMENTS = 2;

/** The parentheses that say what CanJS 3 passed without being told. */
export function impliedArguments({ template, position, node }: Use, { functions }: Reading): string {
  const arity = arityOf(functions);
  if (position === "helper-argument") return `(${["this", "scope"].slice(0, arity ?? 0).join(", ")})`;
  if (position !== "handler") return "()";
  const isOfElement = !listensToObservable(template, node);
  const count = arity ?? HANDLER_ARGUMENTS.length + (isOfElement ? 0 : USUAL_EVENT_ARGUMENTS);
  // From CanJS 4 on, `scope.arguments` of an observable's event starts after the event.
  const extra = (index: number): string => `scope.arguments.${index - HANDLER_ARGUMENTS.length + Number(isOfElement)}`;
  return `(${Array.from({ length: count }, (_, index) => HANDLER_ARGUMENTS[index] ?? extra(index)).join(", ")})`;
}
