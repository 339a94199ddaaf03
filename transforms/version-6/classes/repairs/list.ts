import {
  enclosingFunction,
  itemTypeNode,
  keyName,
  memoize,
  parentOf,
  scriptOf,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { acrossApp } from "../../../common/related.ts";
import type { Part } from "../../../compat/index.ts";
import * as parts from "../../../compat/parts/repairs.ts";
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

export const repairs: readonly Repair[] = [
  {
    part: parts.unobservedPrototypes,
    isPossible: ({ form }) => form !== "bare",
    isShown: (type) => type.family !== "component" && isMadeInGetter(type),
  },
  {
    part: parts.releasedLists,
    isPossible: ({ node }) => listenersAround(scriptOf(node)).length > 0,
    isShown: ({ family, node }) => family === "list" && listensToOthers(scriptOf(node)).length > 0,
  },
  {
    part: parts.itemIdentity,
    isPossible: (type) => type.family === "list" && itemTypeNode(type) !== undefined,
    isShown: ({ script }) => /\bidentity\b/.test(script.text) && /\{\{#\s*(each|for)\b/.test(script.text),
  },
  { part: parts.unobservedElements, isPossible: ({ family }) => family === "component", isShown: isMadeInGetter },
  ...changeRepairs,
];
