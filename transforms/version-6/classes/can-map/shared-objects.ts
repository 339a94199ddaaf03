import {
  accessOf,
  assignmentTo,
  code,
  destinationsOf,
  isInvocation,
  literalOf,
  type t,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { sharingObjects } from "../../../compat/parts/data-helpers.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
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

/** The plain objects that some data is seen to hold more than once, itself included if it holds itself. */
function repeatedIn(data: t.Node): Set<t.Node> {
  const seen = new Set<t.Node>();
  const repeated = new Set<t.Node>();
  const pending = [data];
  for (const node of pending) {
    // A call makes a new object each time.
    const literal = isInvocation(node) ? undefined : literalOf(node);
    if (!literal || !/^(Object|Array)Expression$/.test(literal.type)) continue;
    if (!seen.has(literal)) pending.push(...heldBy(literal));
    else repeated.add(literal);
    seen.add(literal);
  }
  return repeated;
}

/** A can-map made one map of an object that its data held in several places. */
export const sharedObjects: Rule = {
  use(plan, use) {
    const { node, script } = use;
    const [data] = node.type === "NewExpression" ? node.arguments : [];
    const types = data ? use.legacy("instance").filter(isCanMap) : [];
    const repeated = data && types.length > 0 ? repeatedIn(data) : undefined;
    if (!data || !repeated?.size) return;
    if (repeated.has(literalOf(data) as t.Node))
      for (const type of types) plan.keep(type, LEGACY_API, "data that holds itself");
    else plan.rewrite(data, types, () => script.replace(data, code`${useHelper(sharingObjects, data)}(${data})`));
  },
};
