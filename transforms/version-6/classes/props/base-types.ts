import { componentsUsing, returnsOf, valuesOf, viewsOf, type Family, type Value } from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { anyList, anyMap } from "../../../compat/parts/legacy-types.ts";
import { functionOf } from "../code/functions.ts";
import type { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";
import { dataOf } from "../data/flow.ts";
import { deepType } from "./deep-class.ts";
import type { Prop } from "./prop.ts";

const isPlain = (value: Value, family: Family): boolean =>
  value.kind === "deep" ||
  value.kind === "instance" ||
  (value.kind === "node" && value.node.type === (family === "list" ? "ArrayExpression" : "ObjectExpression"));

/** What the code and the templates are seen to put into a prop. */
function arriving(plan: Plan, { member: { type, name = "" }, initial }: Prop): Value[] {
  const { writes, bound } = dataOf(plan, type);
  const fn = functionOf(initial?.node);
  return [
    ...[...(writes.get(name) ?? []), ...(fn ? returnsOf(fn) : initial?.kind === "value" ? [initial.node] : [])].flatMap(
      valuesOf,
    ),
    ...bound.flatMap((one) => (one.name === name ? one.values : [])),
  ];
}

/** Whether a component's own view writes to a prop, as it does with the files of an input. */
function isSetByView({ member: { type, name = "" } }: Prop): boolean {
  const isTarget = (text: string): boolean =>
    [...text.matchAll(/(\w+)\s*=[^="']|:(?:to|bind)=["'](?:this\.)?(\w+)["']/g)].some((found) => found.includes(name));
  return componentsUsing(type).some((component) => viewsOf(component).some(({ text }) => isTarget(text)));
}

/**
 * What stands for a base class as a prop's type. `DeepObservable` does, unless the prop may be given a collection or an
 * object that is not plain, of which the base class made an instance.
 */
export function baseType(draft: Draft, prop: Prop, family: Family | undefined): string {
  const values = family ? arriving(draft.plan, prop).filter((value) => !isPlain(value, family)) : [];
  if (family === "list" && (values.length > 0 || isSetByView(prop))) return useHelper(anyList, draft.at);
  const isCopied = values.some(({ kind }) => kind === "object" || kind === "array");
  return family === "map" && isCopied ? useHelper(anyMap, draft.at) : deepType(draft, prop.member.type);
}
