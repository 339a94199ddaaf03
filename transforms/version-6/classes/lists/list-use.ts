import type { Call, CanClass, t } from "../../../../src/authoring.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Use } from "../core/uses.ts";
import { isListProp } from "./recognition.ts";

/** A use of something that is, or may be, a list of legacy classes. */
export class ListUse {
  readonly plan: Plan;
  readonly use: Use;
  /** The list classes, and the owners of nested data. */
  readonly types: CanClass[];
  /** The classes that are written out, and so can define a method. */
  readonly named: CanClass[];
  /** It is seen to be a list, where nested data could be anything. */
  readonly isList: boolean;

  constructor(plan: Plan, use: Use) {
    const lists = use.legacy("instance").filter((type) => type.family === "list" && !type.member(use.name ?? ""));
    this.plan = plan;
    this.use = use;
    this.types = [...new Set([...lists, ...use.legacy("deep")])];
    this.named = lists.filter(({ form }) => form !== "bare");
    this.isList = lists.length > 0 || (this.types.length > 0 && isListProp(use.node));
  }

  /** It may be a can-list, whose `attr` and `get` the can-map rules see to. */
  get isCanList(): boolean {
    return this.types.some(({ api }) => api === "can-map");
  }

  keep(missing: string): void {
    for (const type of this.types) this.plan.keep(type, LEGACY_API, missing);
  }

  /** Plans an edit after which the code works with legacy lists and new ones alike. */
  rewrite(node: t.Node, apply: () => void): void {
    this.plan.rewrite(node, this.types, apply, { suitsLegacy: true });
  }

  /** Plans an edit after which the code works with new lists only. */
  modernize(node: t.Node, apply: () => void): void {
    this.plan.rewrite(node, this.types, apply);
  }
}

/** A use as that of a list; undefined if it cannot be a legacy one. */
export function listUseOf(plan: Plan, use: Use): ListUse | undefined {
  if (use.all("deep").length === 0 && !use.all("instance").some(({ family }) => family === "list")) return undefined;
  const list = new ListUse(plan, use);
  return list.types.length > 0 ? list : undefined;
}

/** Makes the `use` hook of a rule about some of a list's methods. */
export function onListCall(
  names: readonly string[],
  inspect: (list: ListUse, call: Call, name: string) => void,
): (plan: Plan, use: Use) => void {
  return (plan, use) => {
    const { call, name } = use;
    if (!call || name === undefined || !names.includes(name)) return;
    const list = listUseOf(plan, use);
    if (list) inspect(list, call, name);
  };
}
