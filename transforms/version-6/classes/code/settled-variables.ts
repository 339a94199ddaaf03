import { bindingOf, endOf, parentOf, startOf, statementOf, withExport, type t } from "../../../../src/authoring.ts";

/** Whether a name is a variable that got its only value earlier, from a statement of the block that declares it. */
export function isSettledVariable(node: t.Node): boolean {
  const binding = bindingOf(node);
  const [write, another] = binding?.writes ?? [];
  if (!binding || !write || another) return false;
  const statement = statementOf(write);
  const isWholeStatement = statement.type === "ExpressionStatement" && statement.expression === parentOf(write);
  const block = parentOf(statement);
  const isInOwnBlock = block === binding.scope.node && block === parentOf(withExport(statementOf(node)));
  return isWholeStatement && isInOwnBlock && endOf(statement) <= startOf(node);
}
