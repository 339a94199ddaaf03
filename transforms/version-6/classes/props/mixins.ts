import {
  append,
  braces,
  code,
  destinationsOf,
  isMerge,
  keyName,
  memoize,
  parentOf,
  scriptOf,
  type CanClass,
  type Entry,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { pascalCase } from "../code/names.ts";
import { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";
import { RUNTIME_DEFINITION } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import { lendingOf } from "../definitions/lending.ts";
import { isSplit, membersOfMixin, mixinsOf } from "../definitions/member-sources.ts";
import { triviaFor } from "../definitions/members.ts";
import { addBefore } from "../placement/placement.ts";
import { propEntry } from "./props-object.ts";

/** The classes that take members from each mixin. */
const mixinUsers = memoize<Plan, Map<t.Node, CanClass[]>>(() => new Map());

const mixinReferences = memoize<Plan, Set<t.Node>>(() => new Set());

function noteMixins(plan: Plan, type: CanClass): void {
  for (const { reference, literal } of mixinsOf(type)) {
    mixinReferences(plan).add(reference);
    append(mixinUsers(plan), literal, type);
  }
}

/** A mixin is rewritten where it stands, so it must serve nothing but classes that are converted together. */
function planMixins(plan: Plan): void {
  for (const [literal, users] of mixinUsers(plan)) {
    const script = scriptOf(literal);
    const uses = destinationsOf(literal);
    const isCopied = uses.some((use) => parentOf(use)?.type === "SpreadElement" || isMerge(parentOf(use)));
    const members = membersOfMixin(users[0] as CanClass, literal);
    const isPlain =
      (literal as t.ObjectExpression).properties.every((one) =>
        /^(?!\*$|#$|define$|connectedCallback$)/.test(keyName(one) ?? "*"),
      ) &&
      !members.some(({ role }) => role === "accessor" && isCopied) &&
      !/\b_super\b/.test(script.source(literal)) &&
      users.every(({ api }) => api === "define");
    const servesOnlyClasses = uses.every((use) => mixinReferences(plan).has(use));
    if (!isPlain || !servesOnlyClasses) {
      for (const user of users) {
        const reference = mixinsOf(user).find((source) => source.literal === literal)?.reference as t.Node;
        plan.keep(user, RUNTIME_DEFINITION, `what ${user.script.source(reference)} holds`);
      }
    }
    plan.tie(users);
    plan.requireEdit(users, script.file, script.canEdit(literal));
  }
}

/** Rewrites a mixin where it stands. Methods would become props, so where it has both they are set apart. */
function writeMixin(plan: Plan, literal: t.Node, users: readonly CanClass[]): void {
  const script = scriptOf(literal);
  const [user] = users as [CanClass];
  const draft = new Draft(plan, user, pascalCase(`shared ${user.family}`), literal);
  const members = membersOfMixin(user, literal);
  const fallback = users.some(({ family }) => family === "list")
    ? "any"
    : users.some((one) => lendingOf(plan, one).typesEachProp)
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

const mixinsByScript = memoize((plan: Plan) => {
  const mixins = new Map<Script, [t.Node, CanClass[]][]>();
  for (const entry of mixinUsers(plan)) append(mixins, scriptOf(entry[0]), entry);
  return mixins;
});

export const mixins: Rule = {
  only: "observables",
  definition: noteMixins,
  project: planMixins,
  finish(plan, script) {
    for (const [literal, users] of mixinsByScript(plan).get(script) ?? []) {
      const converted = users.find((user) => plan.converts(user));
      plan.editAs(converted, () => writeMixin(plan, literal, users));
    }
  },
};
