import { staticValue, type CanClass } from "../../../../src/authoring.ts";
import type { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";
import { dataOf } from "../data/flow.ts";
import { triviaFor } from "../definitions/members.ts";

/** Whether a class may be sealed: it was, and every key that reaches it is declared. */
export function isSealed(plan: Plan, type: CanClass): boolean {
  const seal = staticValue(type.staticMember("seal"));
  const wasSealed = seal
    ? seal.type === "BooleanLiteral" && seal.value
    : type.lineage.every(({ api, form }) => api !== "class" && form !== "bare");
  const isClosed = type.lineage.every((one) => !dataOf(plan, one).open && dataOf(plan, one).dataKeys.size === 0);
  return plan.project.options.seal && type.api !== "can-map" && type.api !== "simple-map" && wasSealed && isClosed;
}

/** A map says `seal` where it differs from its parent. */
export function writeSeal(draft: Draft): void {
  const { plan, type } = draft;
  const sealed = isSealed(plan, type);
  const parentSealed = type.parent !== undefined && isSealed(plan, type.parent);
  if (sealed !== parentSealed) draft.addStatic("seal", String(sealed), triviaFor(type.statics.named.get("seal")));
}
