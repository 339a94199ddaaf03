import {
  accessOf,
  bindingOf,
  callOf,
  classesIn,
  isFunction,
  keyName,
  literalOf,
  memberName,
  memberValue,
  parentOf,
  templatesOf,
  type Call,
  type Member,
  type Script,
  type t,
} from "../../src/authoring.ts";
import { canReferences } from "./references.ts";

const TAKES_CALLBACK =
  /^(stache\.(register(Simple)?Helper|add(Live)?Helper)|(viewCallbacks|view(\.callbacks)?)\.(attr|tag))$/;

function functionsIn(node: t.Node | undefined): t.Function[] {
  const literal = isFunction(node) ? node : literalOf(node);
  if (literal?.type !== "ObjectExpression") return isFunction(literal) ? [literal] : [];
  return literal.properties.flatMap((one) => (one.type === "SpreadElement" ? [] : functionsIn(memberValue(one))));
}

/** The helpers and view callbacks that a script hands to CanJS. */
function callbacksIn(script: Script): t.Function[] {
  const registered = [...canReferences(script)]
    .filter(([name]) => TAKES_CALLBACK.test(name))
    .flatMap(([, callees]) => callees.map((callee) => callOf(callee)?.arguments.at(-1)));
  const helpers = classesIn(script).map((type) =>
    type.api === "component" ? type.members.named.get("helpers")?.value : undefined,
  );
  const rendered = script
    .nodes("CallExpression")
    .flatMap(({ callee, arguments: [, options] }) =>
      options?.type === "ObjectExpression" && templatesOf(callee).length > 0 ? [options] : [],
    );
  return [...registered, ...helpers, ...rendered].flatMap(functionsIn);
}

/** An expression, and the uses of the variable that it is given to. */
function withAliases(node: t.Node): t.Node[] {
  const parent = parentOf(node);
  const alias = parent?.type === "VariableDeclarator" ? bindingOf(parent.id) : undefined;
  return [node, ...(alias?.references ?? [])];
}

/** The expressions that are the `scope` of a parameter or a variable. */
function scopesOf(pattern: t.Node): t.Node[] {
  if (pattern.type === "ObjectPattern") {
    const property = pattern.properties.find((one) => keyName(one) === "scope");
    return (property?.type === "ObjectProperty" && bindingOf(property.value)?.references) || [];
  }
  return (bindingOf(pattern)?.references ?? []).flatMap((use) => {
    const [access, parent] = [accessOf(use), parentOf(use)];
    if (parent?.type === "VariableDeclarator" && parent.id.type === "ObjectPattern") return scopesOf(parent.id);
    return access && memberName(access) === "scope" ? withAliases(access) : [];
  });
}

/** The calls with a key that helpers and view callbacks make on the scope that they are given. */
export function scopeReadsIn(script: Script): { call: Call; callee: Member; key: t.Node }[] {
  const scopes = [...new Set(callbacksIn(script))].flatMap(({ params }) => params.slice(-1).flatMap(scopesOf));
  return scopes.flatMap((scope) => {
    const callee = accessOf(scope);
    const call = callee && callOf(callee);
    const key = call?.arguments[0];
    return call && key && key.type !== "SpreadElement" ? [{ call, callee, key }] : [];
  });
}
