import {
  amdParts,
  code,
  contains,
  endOf,
  isInStatementList,
  parentOf,
  startOf,
  statementOf,
  type ModuleImport,
  type Piece,
  type Script,
  type t,
} from "../../src/authoring.ts";

/** The block whose statements run right after an import has loaded. */
export function blockOf(script: Script, record: ModuleImport | undefined): t.Node {
  if (!record) return script.program;
  const block = record.form === "amd" ? amdParts(record.node)?.factory.body : parentOf(statementOf(record.node));
  return block ?? script.program;
}

/** Adds a statement that must run early: below the run of imports to which `record` belongs. */
export function addSetup(script: Script, record: ModuleImport | undefined, statement: Piece): void {
  const block = blockOf(script, record);
  const body = "body" in block && Array.isArray(block.body) ? (block.body as t.Node[]).filter(isInStatementList) : [];
  const loadsOnly = (node: t.Node): boolean =>
    node.type === "VariableDeclaration"
      ? node.declarations.every(loadsOnly)
      : script.module.imports.some(
          (one) =>
            one.form !== "amd" &&
            (one.node === node ||
              parentOf(one.node) === node ||
              (one.names.length > 0 &&
                node.type === "VariableDeclarator" &&
                one.names.every(({ local }) => contains(node.id, local)))),
        );
  const after = record && record.form !== "amd" ? endOf(record.node) : 0;
  const next = body.find((node) => (record?.form === "import" || startOf(node) >= after) && !loadsOnly(node));
  if (next) return script.statements.addBefore(next, statement, { blankLine: true });
  if (block.type === "BlockStatement") return script.insert(endOf(block) - 1, code`\n\t${statement}\n`);
  const endsLine = script.text[script.region.end - 1] === "\n";
  script.insert(script.region.end, endsLine ? code`\n${statement}\n` : code`\n${statement}`);
}
