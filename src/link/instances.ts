import type * as t from "@babel/types";
import {
  bindingOf,
  callOf,
  isCall,
  isFunction,
  isMember,
  keyName,
  memberName,
  parentOf,
  propertyValue,
} from "../syntax/nodes.ts";
import { remembered, type Memo } from "./cycles.ts";
import { assignedValues, attrWrites } from "./assignments.ts";
import { isJQuery, returnValues } from "./calls.ts";
import { baseOf, inlineClass, type CanClass } from "./classes.ts";
import { connectionOf } from "./connections.ts";
import { canName, constantString, literalOf, settled, soleValue, valuesOf } from "./evaluate.ts";
import { definitionOf, staticValue, typeNodeOf, type ClassMember } from "./members.ts";
import { memoize } from "../base/memoize.ts";
import { gather, globalName, isClassValue, PRIMITIVE, UNKNOWN, type Value, type Values } from "./value.ts";

const PRIMITIVE_TYPES = /^(string|number|boolean|date|htmlbool|String|Number|Boolean|Date|Maybe\w+)$/;

/** The class that a prop's type converts to. */
export function classOfType(node: t.Node, owner: CanClass): CanClass | undefined {
  if (isCall(node) && node.arguments[0] && /^type\./.test(canName(node.callee) ?? ""))
    return classOfType(node.arguments[0], owner);
  if (owner.api === "define" && /^(Object|Array)Expression$/.test(node.type)) {
    return inlineClass(node, node.type === "ArrayExpression" ? "DefineList" : "DefineMap", owner);
  }
  const value = soleValue(node);
  return value?.kind === "class" ? value.type : undefined;
}

/** What a prop of this type holds; undefined where it holds whatever it is given. */
function typedValues(node: t.Node | undefined, owner: CanClass): Values | undefined {
  const deep = [owner.as("deep")];
  if (!node) return deep;
  const type = classOfType(node, owner);
  if (type) return [type.as("instance")];
  const named = isCall(node) && /^type\./.test(canName(node.callee) ?? "") ? (node.arguments[0] ?? node) : node;
  const name = constantString(named) ?? globalName(soleValue(named)) ?? canName(named) ?? "";
  if (PRIMITIVE_TYPES.test(name)) return PRIMITIVE;
  if (baseOf(soleValue(named)) || /^(observable|DeepObservable)$/.test(name)) return deep;
  const converter = literalOf(node);
  if (!isFunction(converter)) return undefined;
  const converted = returnValues(converter);
  return converted.some((value) => value.kind === "result" && value.callee.name === "define.types.observable")
    ? deep
    : converted;
}

/** What an asynchronous getter hands to its `resolve`. */
function resolvedValues(resolve: t.Node | undefined): Values {
  return gather(bindingOf(resolve)?.references ?? [], (use) => {
    const [given] = callOf(use)?.arguments ?? [];
    if (given) return valuesOf(given);
    const call = parentOf(use);
    return isCall(call) && isMember(call.callee) && memberName(call.callee) === "then"
      ? settled(valuesOf(call.callee.object))
      : UNKNOWN;
  });
}

/** The expressions that the project is seen to put into a prop. */
function givenValues(type: CanClass, name: string, member: ClassMember | undefined): Values {
  const definition = member && definitionOf(member);
  const initial =
    type.form === "bare" && type.node.type === "NewExpression"
      ? propertyValue(literalOf(type.node.arguments[0]), name)
      : undefined;
  const fallback = propertyValue(definition, "default") ?? propertyValue(definition, "value");
  const Default = propertyValue(definition, "Default") ?? propertyValue(definition, "Value");
  const made = Default && classOfType(Default, type);
  const assigned = type.lineage.flatMap((one) => assignedValues(one.as("instance"), name, type.node));
  return [
    ...gather(initial ? [initial, ...assigned] : assigned, valuesOf),
    ...(isFunction(fallback) ? returnValues(fallback) : fallback ? valuesOf(fallback) : []),
    ...(made ? [made.as("instance")] : []),
    ...gather(
      attrWrites(type.script, name).filter(({ owner }) => valuesOf(owner).includes(type.as("instance"))),
      ({ value }) => valuesOf(value),
    ),
  ];
}

const instanceProperties = memoize<CanClass, Map<string, Memo>>(() => new Map());

export function instanceValues(type: CanClass, name: string): Values {
  const known = instanceProperties(type);
  const memo = known.get(name) ?? {};
  if (!memo.values) known.set(name, memo);
  return remembered(memo, name, () => [...new Set(readInstance(type, name))]);
}

function readInstance(type: CanClass, name: string): Values {
  if (name === "constructor") return [type.as("class")];
  if (name === "length" && type.family === "list") return PRIMITIVE;
  const member = type.member(name);
  if (member?.role === "method") return valuesOf(member.value);
  if (member?.role === "accessor") return isFunction(member.value) ? returnValues(member.value) : UNKNOWN;
  if (type.family === "control" || type.family === "construct") {
    const assigned = givenValues(type, name, member);
    return assigned.length > 0 ? assigned : UNKNOWN;
  }
  const definition = member && definitionOf(member);
  const getter = propertyValue(definition, "get") ?? propertyValue(definition, "async");
  if (isFunction(getter))
    return [...returnValues(getter), ...resolvedValues(getter.params[keyName(getter) === "async" ? 0 : 1])];
  return storedValues(type, name);
}

/** What a prop may have been set to, before any getter sees it. */
export function storedValues(type: CanClass, name: string): Values {
  const member = type.member(name);
  const wildcard = type.family === "map" ? type.member("*") : undefined;
  const isShallow =
    wildcard !== undefined || (type.family === "list" && type.api !== "can-map") || type.api === "simple-map";
  const typeNode = (member && typeNodeOf(member)) ?? (wildcard && typeNodeOf(wildcard));
  const typed = typeNode || !isShallow ? typedValues(typeNode, type) : undefined;
  if (typed && typed[0]?.kind !== "deep") return typed;
  const given = givenValues(type, name, member);
  return typed
    ? [...typed, ...given.filter((value) => isClassValue(value) || (value.kind === "result" && isJQuery(value.callee)))]
    : [...given, ...UNKNOWN];
}

/** Whether a prop that makes its data observable is seen to hold a list. */
export function holdsList(type: CanClass, name: string): boolean {
  const member = type.member(name);
  const definition = member && definitionOf(member);
  const named = [
    member && typeNodeOf(member),
    propertyValue(definition, "Default"),
    propertyValue(definition, "Value"),
  ];
  const isListType = (node: t.Node | undefined): boolean =>
    baseOf(soleValue(node))?.family === "list" || globalName(soleValue(node)) === "Array";
  const isList = (value: Value): boolean =>
    value.kind === "node"
      ? value.node.type === "ArrayExpression"
      : value.kind === "instance" && value.type.family === "list";
  const plain = member?.role === "value" ? valuesOf(member.value) : [];
  return named.some(isListType) || [...plain, ...givenValues(type, name, member)].some(isList);
}

/** The expression that gives the items of a list class their type. */
export function itemTypeNode(list: CanClass): t.Node | undefined {
  const member = list.member("#") ?? list.member("*");
  return member ? typeNodeOf(member) : staticValue(list.staticMember("items") ?? list.staticMember("Map"));
}

/** What indexing or iterating a value may give. */
export function itemValues(owner: Value): Values {
  if (owner.kind === "array") return owner.values();
  if (owner.kind === "deep") return [owner];
  if (owner.kind === "node" && owner.node.type === "ArrayExpression") {
    const elements = owner.node.elements.filter((element) => element !== null);
    return elements.length > 0 ? gather(elements, valuesOf) : UNKNOWN;
  }
  if (owner.kind === "node" && owner.node.type === "ObjectExpression") {
    const entries = owner.node.properties.flatMap((one) => (one.type === "ObjectProperty" ? valuesOf(one.value) : []));
    return [...new Set(entries.filter(isClassValue)), ...UNKNOWN];
  }
  if (owner.kind !== "instance" || owner.type.family !== "list") return UNKNOWN;
  const typeNode = itemTypeNode(owner.type);
  const connected = typeNode ? undefined : connectionOf(owner.type)?.objectType;
  return connected ? [connected.as("instance")] : (typedValues(typeNode, owner.type) ?? UNKNOWN);
}
