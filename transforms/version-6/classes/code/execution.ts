// When, and how often, a piece of code runs.
import {
  bindingOf,
  callOf,
  classAt,
  contains,
  destinationsOf,
  enclosingFunction,
  endOf,
  isCall,
  isClassValue,
  isFunction,
  isInStatementList,
  isInvocation,
  keyName,
  membershipsOf,
  parentOf,
  scriptOf,
  startOf,
  type Binding,
  type t,
} from "../../../../src/authoring.ts";

const REPEATS = /(^|\.)(beforeEach|afterEach|setup|forEach|each|map|on|addEventListener|setInterval)$/;

/** Whether a function may be called more than once. */
function isCalledAgain(fn: t.Function, seen: Set<t.Node>): boolean {
  const uses = destinationsOf(fn);
  const key = keyName(fn) ?? keyName(parentOf(fn));
  const byKey =
    key === undefined
      ? []
      : scriptOf(fn)
          .methodCalls(key)
          .map(({ call }) => call);
  const calls = [...uses.flatMap((use) => callOf(use) ?? []), ...byKey];
  const isHook = (use: t.Node): boolean => {
    const holder = parentOf(use);
    const name = isCall(holder) && holder.callee !== use ? scriptOf(holder).source(holder.callee) : keyName(holder);
    return REPEATS.test(keyName(use) ?? name ?? "");
  };
  const isMethod = membershipsOf(fn).some(({ self }) => isClassValue(self));
  return calls.length > 1 || isMethod || uses.some(isHook) || calls.some((call) => isRepeated(call, seen));
}

/** Whether code stands in a loop, a test's set-up, a method, or a function that is called from such places or several. */
export function isRepeated(node: t.Node, seen = new Set<t.Node>()): boolean {
  for (let current = parentOf(node); current && !seen.has(current); current = parentOf(current)) {
    seen.add(current);
    if (/^(For|While|DoWhile)/.test(current.type) || (isFunction(current) && isCalledAgain(current, seen))) return true;
  }
  return false;
}

/** The name of the declaration that holds a function, and through which alone it can be called. */
function holderOf(fn: t.Node): Binding | undefined {
  if (fn.type === "FunctionDeclaration") return bindingOf(fn.id);
  for (let current = parentOf(fn); current && !isInStatementList(current); current = parentOf(current)) {
    if (current.type === "VariableDeclarator") return bindingOf(current.id);
    if (isInvocation(current) && !classAt(current)) return undefined;
  }
  return undefined;
}

/** Whether a use of a name may run before the declarator beside it has. */
export function mayRunBefore(use: t.Node, declarator: t.Node, seen = new Set<Binding>()): boolean {
  const level = enclosingFunction(declarator);
  let outermost: t.Node | undefined;
  for (let fn = enclosingFunction(use); fn && fn !== level; fn = enclosingFunction(fn)) outermost = fn;
  if (!outermost) return startOf(use) < endOf(declarator);
  const holder = holderOf(outermost);
  if (!holder) return startOf(use) < startOf(declarator);
  if (seen.has(holder) || contains(declarator, use)) return false;
  seen.add(holder);
  return holder.references.some((reference) => mayRunBefore(reference, declarator, seen));
}
