// The names that a declaration or a parameter binds.
import type * as t from "@babel/types";
import { declare, type Declaration } from "./context.ts";
import { identifier, twin } from "./literals.ts";
import { propertyKey } from "./members.ts";
import { propertyNode } from "./nodes.ts";
import { assignment } from "./operators.ts";
import { at, decline, eat, listUpTo, next, previousEnd, start } from "./tokens.ts";

type Target = t.Identifier | t.ObjectPattern | t.ArrayPattern;

export function declaredName(kind: Declaration): t.Identifier {
  const node = identifier();
  declare(node.name, kind);
  return node;
}

export function target(kind: Declaration): Target {
  const from = start;
  if (eat("{")) {
    const properties = listUpTo("}", () => (at("...") ? rest(kind) : property(kind)));
    return { type: "ObjectPattern", start: from, end: previousEnd, properties };
  }
  if (!eat("[")) return declaredName(kind);
  const elements = listUpTo("]", () => (at(",") ? null : element(kind)));
  return { type: "ArrayPattern", start: from, end: previousEnd, elements };
}

function withDefault(left: Target): Target | t.AssignmentPattern {
  if (!eat("=")) return left;
  const right = assignment();
  return { type: "AssignmentPattern", start: left.start, end: previousEnd, left, right };
}

function rest(kind: Declaration): t.RestElement {
  const from = start;
  next();
  const argument = declaredName(kind);
  return at(",") ? decline() : { type: "RestElement", start: from, end: previousEnd, argument };
}

function property(kind: Declaration): t.ObjectProperty {
  const from = start;
  const [computed, isName] = [at("["), at("name")];
  const key = propertyKey();
  const shorthand = !eat(":");
  if (shorthand) declare(isName ? (key as t.Identifier).name : decline(), kind);
  const value = withDefault(shorthand ? twin(key as t.Identifier) : target(kind));
  return propertyNode(from, key, computed, shorthand, value);
}

const element = (kind: Declaration): t.FunctionParameter => (at("...") ? rest(kind) : withDefault(target(kind)));

export const parameter = (): t.FunctionParameter => element("parameter");
