// The expressions that hold no operator: names, literals, members and calls.
import type * as t from "@babel/types";
import { ARGUMENTS, demand, SUPER_CALL, SUPER_MEMBER } from "./context.ts";
import { functionExpression } from "./functions.ts";
import { numericLiteral, propertyName, regExpLiteral, stringLiteral, templateLiteral } from "./literals.ts";
import { classNode, objectExpression } from "./members.ts";
import { callNode, memberNode, thisNode } from "./nodes.ts";
import { assignment, expression } from "./operators.ts";
import { at, decline, eat, end, expect, listUpTo, next, previousEnd, start, startsLine, token } from "./tokens.ts";

export function spread(): t.SpreadElement {
  const from = start;
  next();
  const argument = assignment();
  return { type: "SpreadElement", start: from, end: previousEnd, argument };
}

const argument = (): t.Expression | t.SpreadElement => (at("...") ? spread() : assignment());

function taken<Node>(node: Node): Node {
  next();
  return node;
}

function name(): t.Expression {
  const from = start;
  const node = propertyName();
  if (node.name === "arguments") demand(ARGUMENTS);
  return node.name === "async" && at("function") && !startsLine() ? functionExpression(from, true) : node;
}

function parenthesized(): t.Expression {
  next();
  const inner = expression();
  expect(")");
  (inner.extra ??= {}).parenthesized = true;
  return inner;
}

function arrayExpression(): t.ArrayExpression {
  const from = start;
  next();
  const elements = listUpTo("]", argument);
  return { type: "ArrayExpression", start: from, end: previousEnd, elements };
}

function construction(): t.NewExpression {
  const from = start;
  next();
  if (at("import")) decline();
  const callee = chain(true);
  if (callee.type === "Super") decline();
  const given = eat("(") ? listUpTo(")", argument) : [];
  return { type: "NewExpression", start: from, end: previousEnd, callee, arguments: given } as t.NewExpression;
}

function superNode(): t.Super {
  const node = taken<t.Super>({ type: "Super", start, end });
  demand(at("(") ? SUPER_CALL : at(".") || at("[") ? SUPER_MEMBER : decline());
  return node;
}

function dynamicImport(): t.CallExpression {
  const callee = taken<t.Import>({ type: "Import", start, end });
  expect("(");
  const specifier = assignment();
  expect(")");
  return callNode(callee.start as number, callee, [specifier]);
}

function atom(): t.Expression {
  switch (token) {
    case "name":
      return name();
    case "string":
      return stringLiteral();
    case "this":
      return taken(thisNode(start, end));
    case "{":
      return objectExpression();
    case "number":
      return numericLiteral();
    case "function":
      return functionExpression(start, false);
    case "true":
    case "false":
      return taken({ type: "BooleanLiteral", start, end, value: at("true") });
    case "[":
      return arrayExpression();
    case "null":
      return taken({ type: "NullLiteral", start, end });
    case "new":
      return construction();
    case "(":
      return parenthesized();
    case "`":
      return templateLiteral();
    case "/":
    case "/=":
      return regExpLiteral();
    case "class":
      return classNode("ClassExpression", true) as t.ClassExpression;
    case "super":
      return superNode();
    case "import":
      return dynamicImport();
    default:
      return decline();
  }
}

function computedProperty(): t.Expression {
  next();
  const property = expression();
  expect("]");
  return property;
}

/** The rest of a chain, from its first `?.` on. */
function optionalChain(from: number, head: t.Expression): t.Expression {
  for (let node = head; ;) {
    const optional = eat("?.");
    const computed = at("[");
    if (eat("(")) {
      const given = listUpTo(")", argument);
      node = {
        type: "OptionalCallExpression",
        start: from,
        end: previousEnd,
        callee: node,
        optional,
        arguments: given,
      };
    } else if (optional || computed || eat(".")) {
      const property = computed ? computedProperty() : propertyName();
      node = {
        type: "OptionalMemberExpression",
        start: from,
        end: previousEnd,
        object: node,
        computed,
        property,
        optional,
      };
    } else return at("`") ? decline() : node;
  }
}

/** An atom with its members and calls. What follows `new` ends before its first call. */
export function chain(followsNew = false): t.Expression {
  const from = start;
  for (let node = atom(); ;) {
    const computed = token === "[";
    if (computed || eat(".")) {
      const property = computed ? computedProperty() : propertyName();
      node = memberNode(from, node, property, computed);
    } else if (!followsNew && eat("(")) {
      const given = listUpTo(")", argument);
      node = callNode(from, node, given);
    } else if (token === "`") {
      const quasi = templateLiteral();
      node = { type: "TaggedTemplateExpression", start: from, end: previousEnd, tag: node, quasi };
    } else if (token === "?.") return followsNew ? decline() : optionalChain(from, node);
    else return node;
  }
}
