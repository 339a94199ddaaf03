import { bindingOf, code, isPrimitive, returnsOf, type Piece, type t } from "../../../../src/authoring.ts";
import { method } from "../code/function-edits.ts";
import { arity, canBeMethod, usesArguments } from "../code/functions.ts";

/** `async` waits for a promise that is returned, which `get` did not. */
export function canBeAsync(getter: t.Node | undefined): boolean {
  if (
    !getter ||
    !canBeMethod(getter) ||
    getter.async ||
    arity(getter) !== 2 ||
    getter.params.length !== 2 ||
    usesArguments(getter)
  )
    return false;
  const lastSet = bindingOf(getter.params[0]);
  const isNoPromise = (node: t.Node): boolean =>
    isPrimitive(node) ||
    /^(Array|Object)Expression$/.test(node.type) ||
    (lastSet !== undefined && bindingOf(node) === lastSet);
  return returnsOf(getter).every(isNoPromise);
}

export function asyncGetter(getter: t.Function): Piece {
  const [lastSet, resolve] = getter.params as [t.Node, t.Node];
  const isWritten = getter.body.type !== "BlockStatement" || getter.body.body.length > 0;
  const binding = bindingOf(lastSet);
  const isUnused = isWritten && binding !== undefined && binding.references.length + binding.writes.length === 0;
  return method("async", getter, isUnused ? code`\v(${resolve}) ` : code`\v(${resolve}, ${lastSet}) `);
}
