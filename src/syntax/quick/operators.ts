import type * as t from "@babel/types";
import { AWAIT, demand } from "./context.ts";
import { arrow } from "./functions.ts";
import { identifier } from "./literals.ts";
import { chain } from "./operands.ts";
import { at, decline, eat, expect, isAhead, next, previousEnd, start, startsLine, token, word } from "./tokens.ts";

const LOGICAL_LEVELS = 3;
const PRECEDENCE = new Map(
  ["??", "||", "&&", "|", "^", "&", "== != === !==", "< > <= >= in instanceof", "<< >> >>>", "+ -", "* / %"].flatMap(
    (signs, index) => signs.split(" ").map((sign) => [sign, index + 1]),
  ),
);
const ASSIGNMENTS = new Set("= += -= *= /= %= &= |= ^= <<= >>= >>>= &&= ||= ??=".split(" "));
const PREFIXES = new Set("! - + ~ typeof void delete ++ -- await".split(" "));

/** A wrong guess from these ends in a token that does not fit, and so never in a wrong tree. */
const ARROW = /\([^()]*\)\s*=>/y;
const ASYNC_ARROW = /async(?:[ \t]+[\w$]+|[ \t]*\([^()]*\))\s*=>/y;

/** Assigning to a pattern is left to the full parser. */
export function assignable(node: t.Expression): t.Identifier | t.MemberExpression {
  if (node.type === "MemberExpression") return node;
  return node.type === "Identifier" && node.name !== "eval" && node.name !== "arguments" ? node : decline();
}

function prefixed(): t.Expression {
  const from = start;
  const sign = token;
  next();
  const argument = unary();
  const end = previousEnd;
  if (sign === "await") {
    demand(AWAIT);
    return { type: "AwaitExpression", start: from, end, argument };
  }
  if (sign === "++" || sign === "--")
    return { type: "UpdateExpression", start: from, end, operator: sign, prefix: true, argument: assignable(argument) };
  if (sign === "delete" && argument.type === "Identifier") decline();
  const operator = sign as t.UnaryExpression["operator"];
  return { type: "UnaryExpression", start: from, end, operator, prefix: true, argument };
}

function unary(): t.Expression {
  if (PREFIXES.has(token)) return prefixed();
  const from = start;
  const operand = chain();
  const operator = token;
  if ((operator !== "++" && operator !== "--") || startsLine()) return operand;
  next();
  const argument = assignable(operand);
  return { type: "UpdateExpression", start: from, end: previousEnd, operator, prefix: false, argument };
}

/** `??` cannot stand beside `||` or `&&` without parentheses. */
const clashes = (operator: string, side: t.Expression): boolean =>
  side.type === "LogicalExpression" && !side.extra?.parenthesized && (side.operator === "??") !== (operator === "??");

/** The operators that bind more tightly than a level. */
function binary(level: number, noIn: boolean): t.Expression {
  const from = start;
  for (let left = unary(); ;) {
    const operator = token;
    const own = PRECEDENCE.get(operator) ?? 0;
    if (own <= level || (noIn && operator === "in")) return left;
    next();
    const right = binary(own, noIn);
    const isLogical = own <= LOGICAL_LEVELS;
    if (isLogical && (clashes(operator, left) || clashes(operator, right))) decline();
    const type = isLogical ? "LogicalExpression" : "BinaryExpression";
    left = { type, start: from, end: previousEnd, left, operator, right } as t.Binary;
  }
}

/** An expression without a comma. With `noIn` it ends before `in`, as at the head of a loop. */
export function assignment(noIn = false): t.Expression {
  const from = start;
  if (token === "(" && isAhead(ARROW)) return arrow(from, false, undefined, noIn);
  if (word === "async" && isAhead(ASYNC_ARROW)) {
    next();
    return arrow(from, true, at("(") ? undefined : identifier(), noIn);
  }
  const first = binary(0, noIn);
  const operator = token;
  if (operator === "=>")
    return first.type === "Identifier" && !first.extra ? arrow(from, false, first, noIn) : decline();
  if (operator === "?") {
    next();
    const consequent = assignment();
    expect(":");
    const alternate = assignment(noIn);
    return { type: "ConditionalExpression", start: from, end: previousEnd, test: first, consequent, alternate };
  }
  if (!ASSIGNMENTS.has(operator)) return first;
  next();
  const right = assignment(noIn);
  return { type: "AssignmentExpression", start: from, end: previousEnd, operator, left: assignable(first), right };
}

export function expression(noIn = false): t.Expression {
  const from = start;
  const first = assignment(noIn);
  if (token !== ",") return first;
  const expressions = [first];
  while (eat(",")) expressions.push(assignment(noIn));
  return { type: "SequenceExpression", start: from, end: previousEnd, expressions };
}
