import type * as t from "@babel/types";
import { amdParts } from "../facts/module.ts";
import { scriptOf } from "../facts/script.ts";
import {
  accessOf,
  bindingOf,
  isIdentifier,
  callOf,
  isCall,
  isClass,
  isFunction,
  isInvocation,
  isMember,
  keyName,
  memberName,
  parentOf,
  stringValue,
  thisOwner,
  type Call,
} from "../syntax/nodes.ts";
import { classAt, type CanClass } from "./classes.ts";
import { componentsUsing, viewModelOf } from "./components.ts";
import { externalOf, valuesOf } from "./evaluate.ts";
import { isMerge } from "./members.ts";
import { memoize } from "./memoize.ts";
import { destinationsOf, importedValues } from "./modules.ts";
import { classOfType, itemValues, propertyValues, storedValues } from "./properties.ts";
import {
  externalModule,
  gather,
  isClassValue,
  nodeValue,
  objectValue,
  UNKNOWN,
  type Value,
  type Values,
} from "./value.ts";

/** What the functions in an object literal get as `this`, and the prop whose behaviours they are. */
interface Host {
  self: Value;
  prop?: string | undefined;
}

const instanceHost = (type: CanClass | undefined): Host[] => (type ? [{ self: type.as("instance") }] : []);

function nestedHosts(outer: Host, property: t.ObjectProperty): Host[] {
  const { self } = outer;
  const key = keyName(property);
  if (self.kind !== "instance") return [];
  const { type } = self;
  if (type.api === "component") {
    if (key === "events") return [{ self: type.as("events") }];
    return /^(ViewModel|viewModel|scope|helpers|simpleHelpers)$/.test(key ?? "") ? instanceHost(viewModelOf(type)) : [];
  }
  if (outer.prop !== undefined)
    return key === "Type" || key === "type" ? instanceHost(classOfType(property.value, type)) : [];
  if (type.api === "can-map" && key === "define") return [outer];
  return type.family === "map" || type.family === "list" || type.api === "class" ? [{ self, prop: key }] : [];
}

function hostsAt(use: t.Node): Host[] {
  const parent = parentOf(use);
  if (!parent) return [];
  if (parent.type === "SpreadElement") return hostsOf(parentOf(parent) as t.Node);
  if (parent.type === "ObjectProperty")
    return hostsOf(parentOf(parent) as t.Node).flatMap((outer) => nestedHosts(outer, parent));
  const type = isCall(parent) ? classAt(parent) : undefined;
  if (type) return [{ self: type.as(use === type.staticsArgument ? "class" : "instance") }];
  if (isMerge(parent)) {
    const prototypes = valuesOf(parent.arguments[0] as t.Node).filter(isClassValue);
    return [
      ...prototypes.flatMap((value) => (value.kind === "prototype" ? instanceHost(value.type) : [])),
      ...hostsOf(parent),
    ];
  }
  const member = parent.type === "ReturnStatement" ? thisOwner(use) : parent;
  const body = parentOf(member);
  return body?.type === "ClassBody" && keyName(member) === "props"
    ? instanceHost(classAt(parentOf(body) as t.Node))
    : [];
}

const visiting = new Set<t.Node>();

const hostsOf = memoize((object: t.Node): Host[] => {
  if (visiting.has(object)) return [];
  visiting.add(object);
  try {
    return destinationsOf(object).flatMap(hostsAt);
  } finally {
    visiting.delete(object);
  }
});

/** One place where a function is a member. */
interface Membership extends Host {
  name: string | undefined;
}

function membershipsIn(member: t.Node): Membership[] {
  const container = parentOf(member) as t.Node;
  const name = keyName(member);
  if (container.type !== "ClassBody") {
    const hosts = hostsOf(container);
    return (hosts.length > 0 ? hosts : [{ self: nodeValue(container) }]).map((host) => ({ ...host, name }));
  }
  const node = parentOf(container) as t.Node;
  const isStatic = member.type === "StaticBlock" || ("static" in member && member.static);
  return [
    {
      self: classAt(node)?.as(isStatic ? "class" : "instance") ?? (isStatic ? nodeValue(node) : objectValue(node)),
      name,
    },
  ];
}

/** The classes and objects of which a function is a member. */
export const membershipsOf = memoize((fn: t.Node): Membership[] => {
  if (!isFunction(fn) || /Method$/.test(fn.type)) return membershipsIn(fn);
  return destinationsOf(fn).flatMap((use): Membership[] => {
    const parent = parentOf(use);
    if (parent?.type === "ObjectProperty") return membershipsIn(parent);
    // A wrapper such as `debounce(function () {})` passes `this` on.
    const holder = isCall(parent) && parent.callee !== use && use === fn ? parentOf(parent) : undefined;
    if (holder?.type === "ObjectProperty") return membershipsIn(holder).filter(({ self }) => isClassValue(self));
    if (parent?.type !== "AssignmentExpression" || !isMember(parent.left)) return [];
    const name = memberName(parent.left);
    return valuesOf(parent.left.object).map((owner) => ({
      self: owner.kind === "prototype" ? owner.type.as("instance") : owner,
      name,
    }));
  });
});

const ITERATES = /^(forEach|each|map|filter|some|every|find|findIndex|findLast|flatMap)$/;
const LISTENS = /^(on|one|bind|listenTo|addEventListener)$/;

/** The call to which a function is passed, as a method's argument. */
function passedTo(use: t.Node): { call: Call; receiver: t.Node; method: string } | undefined {
  const call = parentOf(use);
  if (!isCall(call) || call.callee === use || !isMember(call.callee)) return undefined;
  return { call, receiver: call.callee.object, method: memberName(call.callee) ?? "" };
}

function boundValues(use: t.Node): Values {
  const access = accessOf(use);
  const given =
    access && /^(bind|call|apply)$/.test(memberName(access) ?? "") ? callOf(access)?.arguments[0] : undefined;
  if (given) return valuesOf(given);
  const passed = passedTo(use);
  if (!passed) return [];
  const thisArgument = ITERATES.test(passed.method) || passed.method === "proxy" ? passed.call.arguments[1] : undefined;
  if (thisArgument && thisArgument !== use) return valuesOf(thisArgument);
  return LISTENS.test(passed.method) || passed.method === "proxy" ? valuesOf(passed.receiver).filter(isClassValue) : [];
}

export function thisValues(node: t.Node): Values {
  const owner = thisOwner(node);
  if (!owner) return scriptOf(node).module.format === "esm" ? UNKNOWN : [externalModule("")];
  const selves = membershipsOf(owner).map(({ self }) => self);
  const values = selves.length > 0 ? [...new Set(selves)] : gather(destinationsOf(owner), boundValues);
  return values.length > 0 ? values : UNKNOWN;
}

/** What the argument of a list's callback, a promise's handler or a listener may be. */
function callbackParameter(use: t.Node, index: number): Values {
  const passed = passedTo(use);
  if (!passed) return UNKNOWN;
  const { call, receiver, method } = passed;
  const [first] = call.arguments;
  if (ITERATES.test(method) && externalOf(receiver) && first && first !== use) {
    const itemIndex = /jquery|^ (\$|jQuery)$/.test(
      `${externalOf(receiver)?.module} ${externalOf(receiver)?.path.join(".")}`,
    )
      ? 1
      : 0;
    return index === itemIndex ? gather(valuesOf(first), itemValues) : UNKNOWN;
  }
  const isItem = ITERATES.test(method) ? index === 0 : method === "sort" || (/^reduce/.test(method) && index === 1);
  if (isItem) return gather(valuesOf(receiver), itemValues);
  if (method === "then" || method === "done") {
    return first === use && index === 0
      ? gather(valuesOf(receiver), (value) => (value.kind === "promise" ? value.values() : UNKNOWN))
      : UNKNOWN;
  }
  const key = LISTENS.test(method) && (index === 1 || index === 2) ? stringValue(first) : undefined;
  const read = (owner: Value): Values =>
    owner.kind === "instance" && key && owner.type.member(key) ? propertyValues(owner, key, call) : UNKNOWN;
  return gather(valuesOf(receiver), read);
}

function argumentValues(call: t.Node, index: number): Values {
  const argument = isInvocation(call) ? call.arguments[index] : undefined;
  return argument ? valuesOf(argument) : [];
}

function memberParameter(fn: t.Function, { self, prop, name }: Membership, index: number): Values {
  if (name === undefined) return UNKNOWN;
  if (prop !== undefined) {
    const isOwnValue = index === (name === "async" ? 1 : 0) && /^(get|async|set|serialize)$/.test(name);
    return isOwnValue && isClassValue(self) ? storedValues(self.type, prop) : UNKNOWN;
  }
  if (self.kind === "instance" && name === "connectedCallback" && index === 0) {
    return componentsUsing(self.type).map((component) => component.as("element"));
  }
  if (self.kind === "events" && index === 0) {
    if (/^\{(viewModel|scope)\} /.test(name)) return propertyValues(self, "viewModel", fn);
    if (/^(\{element\} | )?(init|inserted|removed|beforeremove)$|^(\{element\})? \S+$/.test(name))
      return [self.type.as("element")];
  }
  // Templates and code that we cannot follow call methods too.
  const { file, project } = scriptOf(fn);
  const files = [file, ...project.graph.importersOf(file.path).flatMap((path) => project.fileAt(path) ?? [])];
  const isOurs = (value: Value): boolean =>
    value === self || (isClassValue(value) && isClassValue(self) && value.type.lineage.includes(self.type));
  const calls = files.flatMap(({ scripts }) => scripts.flatMap((script) => script.methodCalls(name)));
  const given = calls.length > MOST_CALLERS ? [] : calls.filter(({ callee }) => valuesOf(callee.object).some(isOurs));
  return [...gather(given, ({ call }) => argumentValues(call, index)), ...UNKNOWN];
}

/** Past this many calls of one name, following each would make the work grow with the square of the code. */
const MOST_CALLERS = 200;

/** What one use of a function gives a parameter. A UMD wrapper takes its factory as an argument, and calls it inside. */
function passedValues(use: t.Node, index: number): Values {
  const call = parentOf(use);
  if (!isInvocation(call)) return UNKNOWN;
  if (call.callee === use) return argumentValues(call, index);
  const param = isFunction(call.callee)
    ? bindingOf(call.callee.params[call.arguments.indexOf(use as t.Expression)])
    : undefined;
  if (param) return gather(param.references, (reference) => passedValues(reference, index));
  const dependencies = isIdentifier(call.callee, "define")
    ? call.arguments.find((one) => one.type === "ArrayExpression")
    : undefined;
  // Only the namespace: a new import could not be added to each of the wrapper's branches.
  return stringValue(dependencies?.elements[index]) === "can" ? [externalModule("can")] : callbackParameter(use, index);
}

/** What a function's parameter may be, from the places that call it. */
export function parameterValues(fn: t.Function, index: number): Values {
  const parent = parentOf(fn) as t.Node;
  if (amdParts(parent)?.factory === fn) return importedValues(fn.params[index] as t.Node);
  const memberships = membershipsOf(fn);
  const owner = fn.type === "ClassMethod" && fn.kind === "constructor" ? parentOf(parent) : undefined;
  const uses = isClass(owner)
    ? destinationsOf(owner)
    : /Method$/.test(fn.type) || memberships.length > 0
      ? []
      : destinationsOf(fn);
  const values = [
    ...gather(owner ? [] : memberships, (membership) => memberParameter(fn, membership, index)),
    ...gather(uses, (use) => passedValues(use, index)),
  ];
  return uses.length + memberships.length > 0 ? [...new Set(values)] : UNKNOWN;
}
