import {
  bindingOf,
  code,
  enclosingFunction,
  exportsOf,
  MARKER_START,
  memoize,
  parentOf,
  scriptOf,
  type CanClass,
  type ClassMember,
  type MemberSource,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import type { Draft } from "../core/draft.ts";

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

/** Whether a mixin has both props and methods, and so is split into `{ props, methods }`. */
export const isSplit = (members: readonly ClassMember[]): boolean =>
  new Set(members.map(({ role }) => role === "method")).size > 1;

export const membersOfMixin = (type: CanClass, literal: t.Node): ClassMember[] =>
  type.members.all.filter(({ node }) => parentOf(node) === literal);

export function mixinPart(type: CanClass, member: ClassMember, part: "props" | "methods"): Piece | undefined {
  const source = mixinsOf(type).find(({ literal }) => literal === parentOf(member.node));
  const members = source ? membersOfMixin(type, source.literal) : [];
  const isFirstOfPart = members.find(({ role }) => (role === "method") === (part === "methods")) === member;
  return source && isFirstOfPart ? code`${source.reference}${isSplit(members) ? `.${part}` : ""}` : undefined;
}

/** Removes the declarations whose members move into a class: a private mixin, or a view-model that `reference` names. */
export function takeDeclarations(draft: Draft, type: CanClass, reference?: t.Node): void {
  const { statements } = draft.script;
  const moved = [
    ...type.members.sources,
    ...(reference && type.form === "extend" ? [{ reference, literal: type.node }] : []),
  ];
  for (const { literal } of moved.filter((source) => isPrivateTo(source.reference, source.literal))) {
    const declarator = parentOf(literal) as t.VariableDeclarator;
    const declaration = parentOf(declarator) as t.VariableDeclaration;
    if (declaration.declarations.length > 1) statements.replaceDeclarator(declarator, undefined);
    else draft.comments.push(...statements.take(declaration).filter(({ value }) => !value.includes(MARKER_START)));
  }
}
