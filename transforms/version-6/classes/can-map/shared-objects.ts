import {
  accessOf,
  assignmentTo,
  bindingOf,
  code,
  destinationsOf,
  isInvocation,
  literalOf,
  parentOf,
  type t,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { sharingObjects } from "../../../compat/parts/data-helpers.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import { isUnknown, type Use } from "../core/uses.ts";
import { isCanMap } from "./around.ts";

/** The expressions whose values an object or an array holds: those that it is written with, and those assigned to it. */
function heldBy(literal: t.Node): t.Node[] {
  const written =
    literal.type === "ObjectExpression"
      ? literal.properties.flatMap((one) => (one.type === "ObjectProperty" ? [one.value] : []))
      : literal.type === "ArrayExpression"
        ? literal.elements.filter((one) => one !== null)
        : [];
  const assigned = destinationsOf(literal).flatMap((use) => assignmentTo(accessOf(use) ?? literal)?.right ?? []);
  return [...written, ...assigned];
}

/** What tells one object from another: its literal, or the name of one that the code does not show. */
function identityOf(node: t.Node, isRoot: boolean): t.Node | undefined {
  // A call makes a new object each time.
  const literal = isInvocation(node) && !isRoot ? undefined : literalOf(node);
  if (literal) return /^(Object|Array)Expression$/.test(literal.type) ? literal : undefined;
  return isUnknown(node) ? bindingOf(node)?.identifier : undefined;
}

/** The objects that some data is seen to hold more than once, itself included if it holds itself. */
function repeatedIn(data: t.Node): Set<t.Node> {
  const seen = new Set<t.Node>();
  const repeated = new Set<t.Node>();
  const pending = [data];
  for (const node of pending) {
    const object = identityOf(node, node === data);
    if (!object) continue;
    if (seen.has(object)) repeated.add(object);
    else if (object.type !== "Identifier") pending.push(...heldBy(object));
    seen.add(object);
  }
  return repeated;
}

/** The data of which a use makes one tree of maps. */
function treeGiven({ node, name, call }: Use): t.Node | undefined {
  if (node.type === "NewExpression") return node.arguments[0];
  return name === "attr" ? call?.arguments[1] : undefined;
}

/** A can-map made one map of an object that its data held in several places. */
export const sharedObjects: Rule = {
  use(plan, use) {
    const data = treeGiven(use);
    const types = data ? use.legacy("instance", "deep").filter(isCanMap) : [];
    const repeated = data && types.length > 0 ? repeatedIn(data) : undefined;
    if (!data || !repeated?.size) return;
    const wrap = (): void => use.script.replace(data, code`${useHelper(sharingObjects, data)}(${data})`);
    const isOwnData = parentOf(data)?.type === "NewExpression" && repeated.has(literalOf(data) as t.Node);
    if (isOwnData) for (const type of types) plan.keep(type, LEGACY_API, "data that holds itself");
    else plan.rewrite(data, types, wrap);
  },
};
