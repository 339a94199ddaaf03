import type * as t from "@babel/types";
import { trimmed } from "../search.ts";
import { allow, allowed, BREAK, CONTINUE, demand, enterBlock, leaveBlock } from "./context.ts";
import { functionDeclaration } from "./functions.ts";
import { stringLiteral } from "./literals.ts";
import { classNode } from "./members.ts";
import { blockNode, expressionStatementNode } from "./nodes.ts";
import { assignable, assignment, expression } from "./operators.ts";
import { target } from "./patterns.ts";
import {
  at,
  canEndStatement,
  decline,
  eat,
  eatName,
  end,
  endStatement,
  expect,
  isAhead,
  next,
  previousEnd,
  start,
  startsLine,
  text,
  token,
  word,
} from "./tokens.ts";

const ASYNC_FUNCTION = /async[ \t]+function(?![\w$])/y;

/** Only those that end in a semicolon: where another one ends depends on what follows. */
export function directives(): t.Directive[] {
  const found: t.Directive[] = [];
  while (at("string")) {
    const value: t.DirectiveLiteral = { type: "DirectiveLiteral", start, end, value: text.slice(start + 1, end - 1) };
    stringLiteral();
    expect(";");
    found.push({ type: "Directive", start: value.start, end: previousEnd, value });
  }
  return found;
}

export function statementsUpTo(closer: string, read = blockItem): t.Statement[] {
  const body: t.Statement[] = [];
  while (!eat(closer)) body.push(read());
  return trimmed(body);
}

/** A block whose scope the caller has entered. */
function bareBlock(): t.BlockStatement {
  const from = start;
  expect("{");
  const body = statementsUpTo("}");
  leaveBlock();
  return blockNode(from, body, []);
}

function block(): t.BlockStatement {
  enterBlock();
  return bareBlock();
}

function variables(isInLoopHead: boolean): t.VariableDeclaration {
  const from = start;
  const kind = token as "var" | "let" | "const";
  const declarations: t.VariableDeclarator[] = [];
  do {
    next();
    const id = target(kind === "var" ? kind : "lexical");
    const init = eat("=") ? assignment(isInLoopHead) : null;
    const takesItems = isInLoopHead && (word === "in" || word === "of");
    if (takesItems ? init || declarations.length > 0 : !init && (kind === "const" || id.type !== "Identifier"))
      decline();
    declarations.push({ type: "VariableDeclarator", start: id.start, end: previousEnd, id, init });
  } while (at(","));
  const to = isInLoopHead ? previousEnd : endStatement();
  return { type: "VariableDeclaration", start: from, end: to, declarations: trimmed(declarations), kind };
}

function condition(): t.Expression {
  expect("(");
  const test = expression();
  expect(")");
  return test;
}

function loopBody(): t.Statement {
  const outer = allow(allowed | BREAK | CONTINUE);
  const body = statement();
  allow(outer);
  return body;
}

function forLoop(from: number): t.Statement {
  expect("(");
  if (word === "async") decline();
  const init = at(";") ? null : at("var") || at("let") || at("const") ? variables(true) : expression(true);
  const isOf = word === "of";
  if (init && (eatName("of") || eat("in"))) {
    const left = init.type === "VariableDeclaration" ? init : assignable(init);
    const right = isOf ? assignment() : expression();
    expect(")");
    const body = loopBody();
    if (isOf) return { type: "ForOfStatement", start: from, end: previousEnd, await: false, left, right, body };
    return { type: "ForInStatement", start: from, end: previousEnd, left, right, body };
  }
  expect(";");
  const test = at(";") ? null : expression();
  expect(";");
  const update = at(")") ? null : expression();
  expect(")");
  const body = loopBody();
  return { type: "ForStatement", start: from, end: previousEnd, init, test, update, body };
}

function switchCase(): t.SwitchCase {
  const from = start;
  const isDefault = eat("default");
  if (!isDefault) expect("case");
  const test = isDefault ? null : expression();
  const consequent: t.Statement[] = [];
  expect(":");
  while (!at("case") && !at("default") && !at("}")) consequent.push(blockItem());
  return { type: "SwitchCase", start: from, end: previousEnd, test, consequent };
}

function switchStatement(from: number): t.SwitchStatement {
  const discriminant = condition();
  const cases: t.SwitchCase[] = [];
  const outer = allow(allowed | BREAK);
  enterBlock();
  expect("{");
  while (!eat("}")) cases.push(switchCase());
  leaveBlock();
  allow(outer);
  if (cases.filter(({ test }) => !test).length > 1) decline();
  return { type: "SwitchStatement", start: from, end: previousEnd, discriminant, cases };
}

function catchClause(): t.CatchClause {
  const from = start;
  next();
  enterBlock();
  const param = eat("(") ? target("lexical") : null;
  if (param) expect(")");
  const body = bareBlock();
  return { type: "CatchClause", start: from, end: previousEnd, param, body };
}

function tryStatement(from: number): t.TryStatement {
  const tried = block();
  const handler = at("catch") ? catchClause() : null;
  const finalizer = eat("finally") ? block() : handler ? null : decline();
  return { type: "TryStatement", start: from, end: previousEnd, block: tried, handler, finalizer };
}

/** The statement that a keyword opens, which has been taken. */
type Reader = (from: number) => t.Statement;

const READERS = new Map<string, Reader>(
  Object.entries({
    return(from) {
      const argument = canEndStatement() ? null : expression();
      return { type: "ReturnStatement", start: from, end: endStatement(), argument };
    },
    if(from) {
      const test = condition();
      const consequent = statement();
      const alternate = eat("else") ? statement() : null;
      return { type: "IfStatement", start: from, end: previousEnd, test, consequent, alternate };
    },
    for(from) {
      enterBlock();
      const loop = forLoop(from);
      leaveBlock();
      return loop;
    },
    while(from) {
      const test = condition();
      const body = loopBody();
      return { type: "WhileStatement", start: from, end: previousEnd, test, body };
    },
    do(from) {
      const body = loopBody();
      expect("while");
      const test = condition();
      eat(";");
      return { type: "DoWhileStatement", start: from, end: previousEnd, body, test };
    },
    break(from) {
      demand(BREAK);
      return { type: "BreakStatement", start: from, end: endStatement(), label: null };
    },
    continue(from) {
      demand(CONTINUE);
      return { type: "ContinueStatement", start: from, end: endStatement(), label: null };
    },
    throw(from) {
      const argument = startsLine() ? decline() : expression();
      return { type: "ThrowStatement", start: from, end: endStatement(), argument };
    },
    switch: switchStatement,
    try: tryStatement,
    debugger: (from) => ({ type: "DebuggerStatement", start: from, end: endStatement() }),
    ";": (from) => ({ type: "EmptyStatement", start: from, end: previousEnd }),
  } satisfies Record<string, Reader>),
);

function statement(): t.Statement {
  const from = start;
  const read = READERS.get(token);
  if (read) {
    next();
    return read(from);
  }
  if (token === "{") return block();
  if (token === "var") return variables(false);
  const opensWithDeclaration = token === "function" || token === "class" || word === "async";
  const value = opensWithDeclaration ? decline() : expression();
  endStatement();
  return expressionStatementNode(from, value);
}

/** The function or class declaration that starts here, if one does. */
export function functionOrClass(mayLackName: boolean): t.FunctionDeclaration | t.ClassDeclaration | undefined {
  const from = start;
  if (token === "class") return classNode("ClassDeclaration", mayLackName) as t.ClassDeclaration;
  const async = word === "async" && isAhead(ASYNC_FUNCTION) && eat("name");
  return token === "function" ? functionDeclaration(from, async, mayLackName) : undefined;
}

/** A statement, or a declaration that can stand only in a list of them. */
export const blockItem = (): t.Statement =>
  token === "const" || token === "let" ? variables(false) : (functionOrClass(false) ?? statement());
