import {
  amdParts,
  contains,
  memoize,
  parentOf,
  startOf,
  statementOf,
  type ModuleImport,
  type Piece,
  type Script,
  type t,
} from "../../../../src/authoring.ts";

/** The block in which an import's names can be used. */
const reachOf = ({ node }: ModuleImport): t.Node =>
  amdParts(node)?.factory.body ?? (parentOf(statementOf(node)) as t.Node);

/** The first statement that sees the imports which a node sees. */
function firstStatementFor(script: Script, at: t.Node): t.Node {
  const isAhead = (record: ModuleImport): boolean =>
    record.form !== "dynamic" && startOf(record.node) < startOf(at) && contains(reachOf(record), at);
  const innermost = script.imports.ofCan.findLast(isAhead);
  const { body } = (innermost ? reachOf(innermost) : script.program) as t.BlockStatement;
  const start = body.findIndex((statement) => innermost !== undefined && contains(statement, innermost.node));
  const isImport = (statement: t.Node): boolean =>
    script.module.imports.some(({ node }) => statementOf(node) === statement);
  return body.slice(start + 1).find((statement) => contains(statement, at) || !isImport(statement)) ?? statementOf(at);
}

const declared = memoize<t.Node, Map<string, string>>(() => new Map());

/** The name of a class or function that several places need, declared once below the imports. */
export function declareOnce(
  script: Script,
  at: t.Node,
  wish: string,
  write: (name: string, at: t.Node) => Piece,
): string {
  const first = firstStatementFor(script, at);
  const names = declared(parentOf(first) as t.Node);
  if (!names.has(wish)) {
    const name = script.freshName(wish);
    names.set(wish, name);
    script.statements.addBefore(first, write(name, first), { blankLine: true, topmost: true });
  }
  return names.get(wish) as string;
}
