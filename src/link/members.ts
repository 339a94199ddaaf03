import type * as t from "@babel/types";
import {
  accessOf,
  assignmentTo,
  parentOf,
  isCall,
  isClass,
  isFunction,
  isPrimitive,
  keyName,
  memberName,
  memberValue,
  propertyValue,
  stringValue,
  unwrap,
} from "../syntax/nodes.ts";
import { baseOf, impliedItemNode, type CanClass } from "./classes.ts";
import { canName, externalOf, literalOf, returnsOf, soleValue } from "./evaluate.ts";
import { destinationsOf } from "./destinations.ts";
import { globalName, type Value } from "./value.ts";

/**
 * - `prop`: a property definition, or the type that stands for one
 * - `accessor`: one half of `get x()` and `set x()`
 * - `value`: data. On a DefineMap it stays on the prototype; on a can-map it is a default.
 * - `unknown`: what it is shows only at run time
 */
export type Role = "prop" | "accessor" | "method" | "value" | "unknown";

export interface ClassMember {
  /** Undefined if the key is computed at run time. */
  name: string | undefined;
  role: Role;
  node: t.Node;
  /** The value's expression; for a method, the method. */
  value: t.Node;
  type: CanClass;
}

/** One object that members come from. */
export interface MemberSource {
  /** The expression in the definition that names it; the literal itself when it is written in place. */
  reference: t.Node;
  literal: t.ObjectExpression;
}

export interface Members {
  /** In the order in which they apply. */
  all: ClassMember[];
  named: Map<string, ClassMember>;
  sources: MemberSource[];
  /** The parts of the definition that are built at run time. */
  opaque: t.Node[];
}

const ASSIGNS = /^(Object\.assign|\$\.extend|jQuery\.extend|_\.(assign|extend))$/;

/** Whether a call merges its arguments into one object. */
export function isMerge(node: t.Node | undefined): node is t.CallExpression {
  if (node?.type !== "CallExpression") return false;
  const callee = externalOf(node.callee);
  if (!callee) return false;
  const isOfPackage = /^(jquery|lodash|underscore) (assign|extend)$|assign $/.test(
    `${callee.module} ${callee.dottedPath}`,
  );
  return isOfPackage || ASSIGNS.test(globalName(callee) ?? "") || /^(Reflect\.)?assign$/.test(callee.name ?? "");
}

function collect(reference: t.Node, into: Members, add: (member: t.ObjectMember) => void, depth = 0): void {
  const node = unwrap(reference);
  if (isMerge(node)) return node.arguments.forEach((argument) => collect(argument, into, add, depth + 1));
  const literal = literalOf(node);
  if (literal?.type !== "ObjectExpression" || depth > 20) return void into.opaque.push(node);
  into.sources.push({ reference: node, literal });
  for (const property of literal.properties) {
    if (property.type === "SpreadElement") collect(property.argument, into, add, depth + 1);
    else add(property);
  }
}

/** Whether can-reflect would take a function for a constructor: its prototype has members. */
export function isConstructorLike(node: t.Node): boolean {
  if (isClass(node)) {
    return node.body.body.some(
      (member) => member.type === "ClassMethod" && member.kind !== "constructor" && !member.static,
    );
  }
  return destinationsOf(node).some((use) => {
    const prototype = accessOf(use);
    if (!prototype || memberName(prototype) !== "prototype") return false;
    return isMerge(parentOf(prototype)) || assignmentTo(accessOf(prototype) ?? prototype) !== undefined;
  });
}

/** CanJS's own functions that are no constructors. An app puts them on a class so that its views reach them. */
const PLAIN_FUNCTIONS = /^(route(\.(url|link|isCurrent|param|deparam))?|stache(\.safeString)?|ajax|param|deparam)$/;

function roleOfValue(value: Value | undefined, written: t.Node): Role {
  if (value?.kind === "class" || baseOf(value)) return "prop";
  if (value?.kind === "primitive") return "value";
  if (value?.kind === "external" && PLAIN_FUNCTIONS.test(value.name ?? "")) return "method";
  if (value?.kind === "node") {
    const { node } = value;
    if (isFunction(node) || isClass(node)) return isConstructorLike(node) ? "prop" : "method";
    return node.type === "BinaryExpression" ? "unknown" : "prop";
  }
  if (isCall(written) && written.arguments.some((argument) => isFunction(argument))) return "method";
  if (isCall(written) && /^type\./.test(canName(written.callee) ?? "")) return "prop";
  // Of a value that we cannot see, the capital letter is the one sign that it is a type.
  const name = written.type === "Identifier" ? written.name : memberName(written);
  return /^[A-Z].*[a-z]|^URL$/.test(name ?? "") ? "prop" : "unknown";
}

function roleOf(type: CanClass, node: t.Node, value: t.Node, isStatic: boolean): Role {
  if ("kind" in node && (node.kind === "get" || node.kind === "set")) return "accessor";
  if (isFunction(value)) return "method";
  if (type.api !== "define" || isStatic) return isFunction(literalOf(value)) ? "method" : "value";
  if (isPrimitive(value)) return stringValue(value) === undefined ? "value" : "prop";
  return roleOfValue(soleValue(value), value);
}

/** What a static getter returns, or a static field holds. */
export function staticValue(member: ClassMember | undefined): t.Node | undefined {
  return member?.role === "accessor" && isFunction(member.value) ? returnsOf(member.value)[0] : member?.value;
}

/** Reads the instance or static members of a class, whichever way it is written. */
export function readMembers(type: CanClass, isStatic: boolean): Members {
  const members: Members = { all: [], named: new Map(), sources: [], opaque: [] };
  const add = (node: t.Node, value: t.Node, role = roleOf(type, node, value, isStatic), name = keyName(node)): void => {
    const member = { name, role, node, value, type };
    members.all.push(member);
    const isSetterOfPair = "kind" in node && node.kind === "set" && members.named.has(name ?? "");
    if (name !== undefined && !isSetterOfPair) members.named.set(name, member);
  };
  const addProps = (props: t.Node | undefined): void => {
    if (props)
      collect(props, members, (one) =>
        add(one, memberValue(one), one.type === "ObjectMethod" && one.kind !== "method" ? "accessor" : "prop"),
      );
  };

  if (isClass(type.node)) {
    if (!isStatic) addProps(staticValue(type.statics.named.get("props")));
    for (const node of type.node.body.body) {
      if (node.type === "ClassMethod" && node.static === isStatic) add(node, node);
      else if (node.type === "ClassProperty" && node.static === isStatic && node.value) add(node, node.value);
    }
    return members;
  }
  const implied = isStatic ? impliedItemNode(type.node, type.superNode) : undefined;
  if (implied) add(implied, implied, "value", "Map");
  const argument = isStatic ? type.staticsArgument : type.bodyArgument;
  if (argument?.type === "ArrayExpression") {
    const [item] = argument.elements;
    if (item) add(item, item, "prop", "#");
  } else if (argument) {
    const hasPlugin = type.api === "can-map" && !isStatic;
    collect(argument, members, (one) =>
      hasPlugin && keyName(one) === "define" ? addProps(memberValue(one)) : add(one, memberValue(one)),
    );
  }
  return members;
}

/** The object of behaviours that defines a prop, such as `{ type, get }`; undefined for a shorthand. */
export function definitionOf(member: ClassMember): t.ObjectExpression | undefined {
  const literal = member.role === "prop" ? literalOf(member.value) : undefined;
  return literal?.type === "ObjectExpression" ? literal : undefined;
}

/** The expression that gives a prop its type. */
export function typeNodeOf(member: ClassMember): t.Node | undefined {
  const definition = definitionOf(member);
  if (!definition) return member.role === "prop" ? member.value : undefined;
  return propertyValue(definition, "Type") ?? propertyValue(definition, "type");
}
