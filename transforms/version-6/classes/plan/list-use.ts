import type { CanClass, t } from "../../../../src/authoring.ts";
import { isListProp } from "./list-props.ts";
import type { Plan } from "./plan.ts";
import type { Use } from "./uses.ts";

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

  keep(missing: string): void {
    for (const type of this.types) this.plan.keep(type, "legacy-api", missing);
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
