import type * as t from "@babel/types";
import { scriptOf } from "../parsed/script.ts";
import {
  accessOf,
  callOf,
  isCall,
  isFunction,
  isMember,
  keyName,
  memberName,
  parentOf,
  thisOwner,
  type Call,
} from "../syntax/nodes.ts";
import { classAt, type CanClass } from "./classes.ts";
import { viewModelOf } from "./components.ts";
import { valuesOf } from "./evaluate.ts";
import { classOfType } from "./instances.ts";
import { isMerge } from "./members.ts";
import { memoize } from "../base/memoize.ts";
import { destinationsOf } from "./destinations.ts";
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
export interface Membership extends Host {
  name: string | undefined;
}

function membershipsIn(member: t.Node): Membership[] {
  const container = parentOf(member) as t.Node;
  const name = keyName(member);
  if (container.type !== "ClassBody") {
    const hosts = hostsOf(container);
    return (hosts.length > 0 ? hosts : [{ self: nodeValue(container) }]).map(({ self, prop }: Host) => ({
      self,
      prop,
      name,
    }));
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

export const ITERATES = /^(forEach|each|map|filter|some|every|find|findIndex|findLast|flatMap)$/;
export const LISTENS = /^(on|one|bind|listenTo|addEventListener)$/;

/** The call to which a function is passed, as a method's argument. */
export function passedTo(use: t.Node): { call: Call; receiver: t.Node; method: string } | undefined {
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
