import {
  append,
  bindingOf,
  destinationsOf,
  enclosingFunction,
  exportsOf,
  isMerge,
  keyName,
  memoize,
  parentOf,
  scriptOf,
  type CanClass,
  type ClassMember,
  type MemberSource,
  type t,
} from "../../../../src/authoring.ts";
import type { Plan } from "./plan.ts";

/** The objects, written elsewhere, whose members a class takes. */
export const mixinsOf = memoize((type: CanClass): MemberSource[] =>
  type.members.sources.filter(({ reference, literal }) => reference !== literal && !isPrivateTo(reference, literal)),
);

/** Whether a value is declared only for one use beside it, so that it can move there. */
export function isPrivateTo(use: t.Node, value: t.Node): boolean {
  const declarator = parentOf(value);
  const binding = bindingOf(use);
  if (declarator?.type !== "VariableDeclarator" || binding?.identifier !== declarator.id) return false;
  const script = scriptOf(value);
  const isSharedGlobal = script.module.format === "global" && !binding.scope.parent && !script.file.isPage;
  const isOnlyUse =
    binding.references.length === 1 &&
    binding.writes.length === 0 &&
    exportsOf(declarator.id).length === 0 &&
    !isSharedGlobal;
  return (
    isOnlyUse &&
    enclosingFunction(use) === enclosingFunction(value) &&
    script.statements.canReplace(declarator) &&
    !script.isIgnored(declarator)
  );
}

export const isFromMixin = (member: ClassMember): boolean =>
  mixinsOf(member.type).some(({ literal }) => literal === parentOf(member.node));

/** The classes that take members from each mixin. */
export const mixinUsers = memoize<Plan, Map<t.Node, CanClass[]>>(() => new Map());

const mixinReferences = memoize<Plan, Set<t.Node>>(() => new Set());

export function noteMixins(plan: Plan, type: CanClass): void {
  for (const { reference, literal } of mixinsOf(type)) {
    mixinReferences(plan).add(reference);
    append(mixinUsers(plan), literal, type);
  }
}

/** A mixin is rewritten where it stands, so it must serve nothing but classes that are converted together. */
export function planMixins(plan: Plan): void {
  for (const [literal, users] of mixinUsers(plan)) {
    const script = scriptOf(literal);
    const uses = destinationsOf(literal);
    const isCopied = uses.some((use) => parentOf(use)?.type === "SpreadElement" || isMerge(parentOf(use)));
    const members = users[0]?.members.all.filter(({ node }) => parentOf(node) === literal) ?? [];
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
        plan.keep(user, "runtime-definition", `what ${user.script.source(reference)} holds`);
      }
    }
    plan.tie(users);
    plan.requireEdit(users, script.file, script.canEdit(literal));
  }
}
