import { braces, code, scriptOf, type CanClass, type Entry, type t } from "../../../../src/authoring.ts";
import { pascalCase } from "../names.ts";
import type { Plan } from "../plan/plan.ts";
import { Draft } from "./draft.ts";
import { isSplit, membersOfMixin, propEntry, triviaFor } from "./members.ts";
import { addBefore } from "./placement.ts";

/** Rewrites a mixin where it stands. Methods would become props, so where it has both they are set apart. */
export function writeMixin(plan: Plan, literal: t.Node, users: readonly CanClass[]): void {
  const script = scriptOf(literal);
  const [user] = users as [CanClass];
  const draft = new Draft(plan, user, pascalCase(`shared ${user.family}`), literal);
  const members = membersOfMixin(user, literal);
  const fallback = users.some(({ family }) => family === "list")
    ? "any"
    : users.some((one) => plan.of(one).typesEachProp)
      ? "deep"
      : "inherit";
  const props = members
    .filter(({ role }) => role !== "method")
    .flatMap((member) => propEntry(draft, member, fallback) ?? []);
  const methods = members
    .filter(({ role }) => role === "method")
    .map((member): Entry => ({ piece: member.node, trivia: triviaFor(member) }));
  if (props.length === 0) return;
  const parts = [code`props: ${braces(script, props, false)}`, code`methods: ${braces(script, methods, false)}`];
  script.imports.follow(scriptOf(user.node));
  script.replace(literal, braces(script, isSplit(members) ? parts.map((piece) => ({ piece })) : props, false));
  addBefore(draft, draft.before);
}
