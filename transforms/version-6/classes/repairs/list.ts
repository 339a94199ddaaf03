import {
  classOfType,
  constantString,
  definitionOf,
  enclosingFunction,
  itemTypeNode,
  keyName,
  memoize,
  parentOf,
  propertyNamed,
  scriptOf,
  typeNodeOf,
  viewModelOf,
  type CanClass,
  type ClassMember,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { acrossApp } from "../../../common/related.ts";
import type { Part } from "../../../compat/index.ts";
import * as parts from "../../../compat/parts/repairs.ts";
import { isFromMixin } from "../definitions/member-sources.ts";
import { isClassMethod } from "../definitions/members.ts";
import { changeRepairs } from "./changes.ts";

/** A repair, and the classes that need it. A class may be a legacy one that is being converted, or a new one. */
export interface Repair {
  part: Part;
  /** Whether the fault can strike an app that has this class. */
  isPossible(type: CanClass): boolean;
  /** Whether the class's own script shows the fault. That decides where the module cannot be imported. */
  isShown(type: CanClass): boolean;
}

const isGetter = (fn: t.Node | undefined): boolean =>
  fn !== undefined &&
  (("kind" in fn && fn.kind === "get") ||
    /^(get|async|value|default)$/.test(keyName(fn) ?? keyName(parentOf(fn)) ?? ""));

const constructsInGetter = memoize((script: Script): string[] =>
  script
    .nodes("NewExpression")
    .flatMap((node) => (isGetter(enclosingFunction(node)) ? script.source(node.callee) : [])),
);

const isMadeInGetter = (type: CanClass): boolean => constructsInGetter(scriptOf(type.node)).includes(type.name);

const listensToOthers = (script: Script): t.Node[] =>
  /\blistenTo\b/.test(script.text)
    ? script
        .nodes("CallExpression")
        .filter(
          (call) =>
            call.arguments.length > 1 &&
            call.arguments[0]?.type !== "StringLiteral" &&
            script.source(call.callee).endsWith("listenTo"),
        )
    : [];
const listenersAround = acrossApp(listensToOthers);

const identitiesAround = acrossApp((script) =>
  script.text.includes("identity") ? script.nodes("ObjectProperty").filter((one) => keyName(one) === "identity") : [],
);

function hasUnknownItems(list: CanClass): boolean {
  const items = itemTypeNode(list);
  return items !== undefined && constantString(items) === undefined && classOfType(items, list) === undefined;
}

/** Whether an element gets a method by assignment, or has got one. */
function assignsMethods(component: CanClass): boolean {
  if (component.api === "class") return component.script.text.includes(`${component.name}.prototype`);
  const members = viewModelOf(component)?.members.all ?? [];
  return members.some((member) => member.role === "method" && (!isClassMethod(member) || isFromMixin(member)));
}

function isComputed(member: ClassMember): boolean {
  const definition = definitionOf(member);
  const isComputeType = constantString(typeNodeOf(member)) === "compute";
  const hasFunction = ["get", "async", "value", "resolver"].some((key) => propertyNamed(definition, key));
  return member.role === "accessor" || hasFunction || isComputeType;
}

export const repairs: readonly Repair[] = [
  {
    part: parts.unobservedPrototypes,
    // What the prototype wrongly comes to hold is its getters' state, and an element's bindings.
    isPossible: (type) => type.family === "component" || type.members.all.some(isComputed),
    isShown: (type) => type.family !== "component" && isMadeInGetter(type),
  },
  {
    part: parts.releasedLists,
    isPossible: ({ node }) => listenersAround(scriptOf(node)).length > 0,
    isShown: ({ family, node }) => family === "list" && listensToOthers(scriptOf(node)).length > 0,
  },
  {
    part: parts.itemIdentity,
    // Any map may hold a list, and an identity may be declared in a library's class.
    isPossible: (type) =>
      identitiesAround(scriptOf(type.node)).length > 0 || (type.family === "list" && hasUnknownItems(type)),
    isShown: ({ script }) => /\bidentity\b/.test(script.text) && /\{\{#\s*(each|for)\b|\.replace\(/.test(script.text),
  },
  { part: parts.unobservedElements, isPossible: ({ family }) => family === "component", isShown: isMadeInGetter },
  {
    part: parts.ownBindings,
    isPossible: (type) => type.family === "component" && assignsMethods(type),
    isShown: () => true,
  },
  ...changeRepairs,
];
