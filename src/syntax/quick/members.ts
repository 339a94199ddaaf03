// Object literals and classes.
import type * as t from "@babel/types";
import { trimmed } from "../search.ts";
import { allow, ARGUMENTS, demand, SUPER_CALL, SUPER_MEMBER } from "./context.ts";
import { callable } from "./functions.ts";
import { identifier, numericLiteral, propertyName, stringLiteral, twin } from "./literals.ts";
import { objectNode, propertyNode } from "./nodes.ts";
import { chain, spread } from "./operands.ts";
import { assignment } from "./operators.ts";
import { declaredName } from "./patterns.ts";
import { at, decline, eat, endStatement, expect, next, previousEnd, start, startsLine, word } from "./tokens.ts";

export function propertyKey(): t.Expression {
  if (word !== "") return propertyName();
  if (at("string")) return stringLiteral();
  if (at("number")) return numericLiteral();
  expect("[");
  const key = assignment();
  expect("]");
  return key;
}

const nameOf = (key: t.Expression, computed: boolean): string | undefined =>
  computed ? undefined : key.type === "Identifier" ? key.name : key.type === "StringLiteral" ? key.value : undefined;

/** Whether the word that was just read as a key is the `get`, `set` or `async` in front of one. */
function isModifier(first: string): boolean {
  if (first !== "get" && first !== "set" && first !== "async") return false;
  if (word === "" && !at("string") && !at("number") && !at("[")) return false;
  return !startsLine() || decline();
}

function kindOf(modifier: string, params: readonly t.Node[]): "method" | "get" | "set" {
  if (modifier === "get") return params.length === 0 ? "get" : decline();
  if (modifier === "set") return params.length === 1 && params[0]?.type !== "RestElement" ? "set" : decline();
  return "method";
}

function objectMember(): t.ObjectMember | t.SpreadElement {
  if (at("...")) return spread();
  const from = start;
  const first = word;
  const isName = at("name");
  let computed = at("[");
  let key = propertyKey();
  const modifier = isModifier(first) ? first : "";
  if (modifier) {
    computed = at("[");
    key = propertyKey();
  }
  if (modifier || at("(")) {
    const async = modifier === "async";
    const { params, body } = callable(async, SUPER_MEMBER);
    const kind = kindOf(modifier, params);
    const end = previousEnd;
    return { type: "ObjectMethod", start: from, end, key, computed, kind, generator: false, async, params, body };
  }
  const shorthand = !eat(":");
  if ((shorthand && !isName) || nameOf(key, computed) === "__proto__") decline();
  if (first === "arguments") demand(ARGUMENTS);
  const value = shorthand ? twin(key as t.Identifier) : assignment();
  return propertyNode(from, key, computed, shorthand, value);
}

export function objectExpression(): t.ObjectExpression {
  const from = start;
  const members: t.ObjectExpression["properties"] = [];
  let trailingComma = -1;
  next();
  while (!eat("}")) {
    members.push(objectMember());
    trailingComma = at("}") ? -1 : start;
    if (trailingComma >= 0) expect(",");
  }
  const node = objectNode(from, trimmed(members));
  if (trailingComma >= 0) node.extra = { trailingComma };
  return node;
}

function classMember(isDerived: boolean): t.ClassMethod | t.ClassProperty {
  const from = start;
  const isStatic = eat("static");
  const first = word;
  let computed = at("[");
  let key = propertyKey();
  const modifier = isModifier(first) ? first : "";
  if (modifier) {
    computed = at("[");
    key = propertyKey();
  }
  const name = nameOf(key, computed);
  const isConstructor = name === "constructor";
  if (name === "prototype" || (isConstructor && (isStatic || modifier || !at("(")))) decline();
  if (modifier || at("(")) {
    const async = modifier === "async";
    const { params, body } = callable(async, SUPER_MEMBER | (isConstructor && isDerived ? SUPER_CALL : 0));
    const kind = isConstructor ? "constructor" : kindOf(modifier, params);
    const end = previousEnd;
    return {
      type: "ClassMethod",
      start: from,
      end,
      static: isStatic,
      key,
      computed,
      kind,
      generator: false,
      async,
      params,
      body,
    };
  }
  const outer = allow(SUPER_MEMBER);
  const value = eat("=") ? assignment() : null;
  allow(outer);
  return { type: "ClassProperty", start: from, end: endStatement(), static: isStatic, key, computed, value };
}

function classBody(isDerived: boolean): t.ClassBody {
  const from = start;
  const body: (t.ClassMethod | t.ClassProperty)[] = [];
  expect("{");
  while (!eat("}")) if (!eat(";")) body.push(classMember(isDerived));
  if (body.filter((member) => member.type === "ClassMethod" && member.kind === "constructor").length > 1) decline();
  return { type: "ClassBody", start: from, end: previousEnd, body };
}

export function classNode(type: t.Class["type"], mayLackName: boolean): t.Class {
  const from = start;
  next();
  const id = mayLackName && !at("name") ? null : type === "ClassDeclaration" ? declaredName("lexical") : identifier();
  if (id?.name === "eval" || id?.name === "arguments") decline();
  const superClass = eat("extends") ? chain() : null;
  const body = classBody(superClass !== null);
  return { type, start: from, end: previousEnd, id, superClass, body };
}
