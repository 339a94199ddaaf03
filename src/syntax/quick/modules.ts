import type * as t from "@babel/types";
import { trimmed } from "../search.ts";
import { declare } from "./context.ts";
import { propertyName, stringLiteral, twin } from "./literals.ts";
import { assignment } from "./operators.ts";
import { declaredName } from "./patterns.ts";
import { blockItem, functionOrClass } from "./statements.ts";
import {
  at,
  decline,
  eat,
  eatName,
  endStatement,
  expect,
  isAhead,
  listUpTo,
  next,
  previousEnd,
  start,
  word,
} from "./tokens.ts";

const DYNAMIC_IMPORT = /import\s*\(/y;

const source = (): t.StringLiteral => (eatName("from") ? stringLiteral() : decline());

function importSpecifier(): t.ImportSpecifier {
  const isName = at("name");
  const imported = propertyName();
  const isRenamed = eatName("as");
  if (!isRenamed) declare(isName ? imported.name : decline(), "lexical");
  const local = isRenamed ? declaredName("lexical") : twin(imported);
  return { type: "ImportSpecifier", start: imported.start, end: previousEnd, imported, local };
}

function importSpecifiers(): t.ImportDeclaration["specifiers"] {
  const specifiers: t.ImportDeclaration["specifiers"] = [];
  if (at("name")) {
    const local = declaredName("lexical");
    specifiers.push({ type: "ImportDefaultSpecifier", start: local.start, end: local.end, local });
    if (!eat(",")) return trimmed(specifiers);
  }
  const from = start;
  if (eat("{")) return specifiers.concat(listUpTo("}", importSpecifier));
  expect("*");
  const local = eatName("as") ? declaredName("lexical") : decline();
  return [...specifiers, { type: "ImportNamespaceSpecifier", start: from, end: previousEnd, local }];
}

function importDeclaration(from: number): t.ImportDeclaration {
  const isBare = at("string");
  const specifiers = isBare ? [] : importSpecifiers();
  const literal = isBare ? stringLiteral() : source();
  return { type: "ImportDeclaration", start: from, end: endStatement(), specifiers, source: literal };
}

function exportList(from: number): t.ExportNamedDeclaration {
  let namesKeyword = false;
  const specifiers = listUpTo("}", (): t.ExportSpecifier => {
    namesKeyword ||= !at("name");
    const local = propertyName();
    const exported = eatName("as") ? propertyName() : twin(local);
    return { type: "ExportSpecifier", start: local.start, end: previousEnd, local, exported };
  });
  const literal = namesKeyword || word === "from" ? source() : null;
  const end = endStatement();
  return { type: "ExportNamedDeclaration", start: from, end, specifiers, source: literal, declaration: null };
}

function exportDeclaration(from: number): t.Statement {
  if (eat("{")) return exportList(from);
  if (eat("*")) {
    const literal = source();
    return { type: "ExportAllDeclaration", start: from, end: endStatement(), source: literal };
  }
  if (eat("default")) {
    const declared = functionOrClass(true);
    const declaration = declared ?? (word === "async" ? decline() : assignment());
    return { type: "ExportDefaultDeclaration", start: from, end: declared ? previousEnd : endStatement(), declaration };
  }
  const declaration = blockItem();
  if (!declaration.type.endsWith("Declaration")) decline();
  return {
    type: "ExportNamedDeclaration",
    start: from,
    end: previousEnd,
    specifiers: [],
    source: null,
    declaration: declaration as t.Declaration,
  };
}

/** A statement at the top of a module. */
export function moduleItem(): t.Statement {
  const from = start;
  if (eat("export")) return exportDeclaration(from);
  if (!at("import") || isAhead(DYNAMIC_IMPORT)) return blockItem();
  next();
  return importDeclaration(from);
}
