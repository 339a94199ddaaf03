import type * as t from "@babel/types";
import { scriptOf, type Script } from "../facts/script.ts";
import {
  bindingOf,
  callOf,
  isCall,
  isClass,
  isFunction,
  isMember,
  keyName,
  memberName,
  parentOf,
  propertyValue,
  stringValue,
} from "../syntax/nodes.ts";
import { append } from "../syntax/search.ts";
import { isJQuery, returnValues } from "./calls.ts";
import { baseOf, inlineClass, type CanClass } from "./classes.ts";
import { viewModelOf } from "./components.ts";
import { connectionAt, connectionOf } from "./connections.ts";
import { canName, constantString, literalOf, settled, soleValue, valuesOf } from "./evaluate.ts";
import { definitionOf, staticValue, typeNodeOf, type ClassMember } from "./members.ts";
import { memoize } from "./memoize.ts";
import { exportedValues, namedGlobalValues } from "./modules.ts";
import type { Project } from "./project.ts";
import {
  externalMember,
  gather,
  globalName,
  isClassValue,
  PRIMITIVE,
  UNKNOWN,
  type Value,
  type Values,
} from "./value.ts";

const assignmentsByName = memoize((project: Project) => {
  const byName = new Map<string, t.AssignmentExpression[]>();
  for (const assignment of project.scripts.flatMap((script) => script.nodes("AssignmentExpression"))) {
    const name = memberName(assignment.left);
    if (name !== undefined) append(byName, name, assignment);
  }
  return { byName, byOwner: new Map<string, Map<Value, t.Node[]>>() };
});

/** The expressions that the project assigns to one property of a value. */
export function assignedValues(owner: Value, name: string, at: t.Node): t.Node[] {
  const { byName, byOwner } = assignmentsByName(scriptOf(at).project);
  if (!byOwner.has(name)) {
    const assigned = new Map<Value, t.Node[]>();
    byOwner.set(name, assigned);
    for (const { left, right } of byName.get(name) ?? []) {
      for (const target of valuesOf((left as t.MemberExpression).object)) append(assigned, target, right);
    }
  }
  return byOwner.get(name)?.get(owner) ?? [];
}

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

const keyWrites = memoize((script: Script) => {
  const writes = new Map<string | undefined, { owner: t.Node; value: t.Node }[]>();
  for (const { call, callee } of script.methodCalls("attr")) {
    const [key, value] = call.arguments;
    if (value) append(writes, stringValue(key), { owner: callee.object, value });
  }
  return writes;
});

/** The calls `owner.attr(name, value)` in one script. */
const attrWrites = (script: Script, name: string): { owner: t.Node; value: t.Node }[] =>
  keyWrites(script).get(name) ?? [];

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

const instanceProperties = memoize<CanClass, Map<string, Values>>(() => new Map());

function instanceValues(type: CanClass, name: string): Values {
  const known = instanceProperties(type);
  if (!known.has(name)) known.set(name, []).set(name, [...new Set(readInstance(type, name))]);
  return known.get(name) as Values;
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

function componentValues(component: CanClass, name: string): Values {
  if (name === "element") return [component.as("element")];
  const viewModel = name === "viewModel" || name === "scope" ? viewModelOf(component) : undefined;
  return viewModel ? [viewModel.as("instance")] : UNKNOWN;
}

function staticValues(type: CanClass, name: string, at: t.Node): Values {
  if (name === "prototype") return [type.as("prototype")];
  const viewModel = name === "ViewModel" && type.api === "component" ? viewModelOf(type) : undefined;
  if (viewModel) return [viewModel.as("class")];
  const own = staticValue(type.staticMember(name));
  const assigned = type.lineage
    .map((one) => assignedValues(one.as("class"), name, at))
    .find((nodes) => nodes.length > 0);
  return assigned ? gather(assigned, valuesOf) : own ? valuesOf(own) : UNKNOWN;
}

function literalValues(owner: Value, node: t.Node, name: string): Values {
  const assigned = assignedValues(owner, name, node);
  const isInstance = owner.kind === "object";
  const inClass = isClass(node)
    ? node.body.body.find((one) => keyName(one) === name && "static" in one && one.static !== isInstance)
    : undefined;
  const own = inClass?.type === "ClassProperty" ? inClass.value : (inClass ?? propertyValue(node, name));
  if (isFunction(own) && "kind" in own && own.kind === "get") return returnValues(own);
  return own || assigned.length > 0 ? gather(own ? [own, ...assigned] : assigned, valuesOf) : UNKNOWN;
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

/** What reading a property of a value may give. */
export function propertyValues(owner: Value, name: string, at: t.Node): Values {
  switch (owner.kind) {
    case "external": {
      if (globalName(owner) === "") return namedGlobalValues(name, at);
      const assigned =
        owner.module === "" || (owner.name === "route" && name === "data") ? assignedValues(owner, name, at) : [];
      const { file, project } = scriptOf(at);
      const near = assigned.filter((node) => project.areRelated(file, scriptOf(node).file));
      const isPlatform = /^(document|location|module|console)\b/.test(globalName(owner) ?? "");
      if (near.length === 0 || isPlatform) return [externalMember(owner, name)];
      // Given an element, the router takes its view-model.
      const isRouted = (value: Value): boolean => owner.name === "route" && value.kind === "element";
      return gather(gather(near, valuesOf), (value) =>
        isRouted(value) ? propertyValues(value, "viewModel", at) : [value],
      );
    }
    case "module":
      return exportedValues(owner.file, name);
    case "node":
      return literalValues(owner, owner.node, name);
    case "object":
      return literalValues(owner, owner.of, name);
    case "class":
      return staticValues(owner.type, name, at);
    case "prototype":
      return owner.type.member(name)?.role === "method" ? instanceValues(owner.type, name) : UNKNOWN;
    case "instance":
      return owner.type.api === "component" ? componentValues(owner.type, name) : instanceValues(owner.type, name);
    case "element":
      if (owner.type.api === "class")
        return name === "viewModel" ? [owner.type.as("instance")] : instanceValues(owner.type, name);
      return name === "viewModel" ? componentValues(owner.type, name) : UNKNOWN;
    case "events":
      return name === "options" ? [owner] : componentValues(owner.type, name);
    case "deep":
      return name === "length" ? PRIMITIVE : isMember(at) && callOf(at) ? UNKNOWN : [owner];
    case "result": {
      const connection = isCall(owner.call) ? connectionAt(owner.call) : undefined;
      const type = /^(Map|ObjectType)$/.test(name)
        ? connection?.objectType
        : /^(List|ArrayType)$/.test(name)
          ? connection?.arrayType
          : undefined;
      return type ? [type.as("class")] : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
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
