import {
  amdParts,
  Code,
  contains,
  join,
  memoize,
  parentOf,
  scriptOf,
  startOf,
  statementOf,
  type ModuleImport,
  type Piece,
  type Script,
  type t,
} from "../../src/authoring.ts";
import { withNeeds, type Part } from "./part.ts";
import { holdsPart, restyle } from "./restyle.ts";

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

/** What is declared at the top of a block: the name that each part has there, and its code. */
const declaredIn = memoize<t.Node, { names: Map<string, string>; pieces: Piece[] }>(() => ({
  names: new Map(),
  pieces: [],
}));

function addAtEnd(script: Script, first: t.Node, pieces: readonly Piece[]): void {
  const { project } = script;
  const { transform } = project;
  project.finishers.push(() => {
    project.transform = transform;
    script.statements.addBefore(first, join(pieces, "\n\n"), { blankLine: true, topmost: true });
  });
}

/** Declares a part, and what it needs, once below the imports of the script that uses it. Returns its name there. */
export function declareInPlace(part: Part, use: t.Node, local?: string): string {
  const script = scriptOf(use);
  const first = firstStatementFor(script, use);
  const block = parentOf(first) as t.Node;
  const { names, pieces } = declaredIn(block);
  if (part.kind === "repair" && holdsPart(script, part)) return "";
  for (const one of withNeeds([part]).filter(({ name }) => !names.has(name))) {
    names.set(
      one.name,
      one.kind === "repair" ? "" : ((one === part ? local : undefined) ?? script.freshName(one.name)),
    );
    const text = restyle(one, script.style, {
      ofCan: (name) => script.imports.use(name, first),
      ofModule: (specifier, wish) => script.imports.module(specifier, wish, first) ?? wish,
      ofPart: ({ name }) => names.get(name) as string,
      isGlobal: block === script.program && script.module.format === "global",
    });
    if (pieces.length === 0) addAtEnd(script, first, pieces);
    pieces.push(new Code([text], []));
  }
  return names.get(part.name) as string;
}
