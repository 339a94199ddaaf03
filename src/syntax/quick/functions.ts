import type * as t from "@babel/types";
import {
  allow,
  allowed,
  ARGUMENTS,
  AWAIT,
  declare,
  declareFunction,
  enterBlock,
  leaveBlock,
  SUPER_CALL,
  SUPER_MEMBER,
} from "./context.ts";
import { identifier } from "./literals.ts";
import { blockNode } from "./nodes.ts";
import { assignment } from "./operators.ts";
import { parameter } from "./patterns.ts";
import { directives, statementsUpTo } from "./statements.ts";
import { at, decline, expect, listUpTo, previousEnd, start, startsLine } from "./tokens.ts";

function functionBody(params: readonly t.Node[]): t.BlockStatement {
  const from = start;
  expect("{");
  const prologue = directives();
  if (prologue.length > 0 && params.some(({ type }) => type !== "Identifier")) decline();
  const body = statementsUpTo("}");
  return blockNode(from, body, prologue);
}

/** The parameters and the body of a function that has its own `this`. */
export function callable(async: boolean, flags = 0): Pick<t.FunctionExpression, "params" | "body"> {
  const outer = allow(flags | ARGUMENTS);
  enterBlock(true);
  expect("(");
  const params = listUpTo(")", parameter);
  if (async) allow(allowed | AWAIT);
  const body = functionBody(params);
  leaveBlock();
  allow(outer);
  return { params, body };
}

export function functionDeclaration(from: number, async: boolean, mayLackName = false): t.FunctionDeclaration {
  expect("function");
  const id = mayLackName && at("(") ? null : identifier();
  if (id) declareFunction(id.name);
  const { params, body } = callable(async);
  return { type: "FunctionDeclaration", start: from, end: previousEnd, id, generator: false, async, params, body };
}

export function functionExpression(from: number, async: boolean): t.FunctionExpression {
  expect("function");
  const id = at("(") ? null : identifier();
  if (id?.name === "eval" || id?.name === "arguments") decline();
  const { params, body } = callable(async);
  return { type: "FunctionExpression", start: from, end: previousEnd, id, generator: false, async, params, body };
}

/** Starts at the parenthesis, or after the one bare parameter. */
export function arrow(from: number, async: boolean, bare: t.Identifier | undefined, noIn: boolean): t.Expression {
  const outer = allow(allowed & (ARGUMENTS | SUPER_MEMBER | SUPER_CALL));
  enterBlock(true);
  if (bare) declare(bare.name, "parameter");
  else expect("(");
  const params = bare ? [bare] : listUpTo(")", parameter);
  if (startsLine()) decline();
  expect("=>");
  if (async) allow(allowed | AWAIT);
  const expression = !at("{");
  const body = expression ? assignment(noIn) : functionBody(params);
  leaveBlock();
  allow(outer);
  return {
    type: "ArrowFunctionExpression",
    start: from,
    end: previousEnd,
    generator: false,
    async,
    expression,
    params,
    body,
  };
}
