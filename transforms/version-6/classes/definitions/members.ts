import {
  classAt,
  code,
  memoize,
  parentOf,
  triviaOf,
  type ClassMember,
  type Piece,
  type t,
  type Trivia,
} from "../../../../src/authoring.ts";
import { functionExpression, method } from "../code/function-edits.ts";
import { canBeMethod } from "../code/functions.ts";
import { sloppyCodeIn } from "../code/sloppy-code.ts";
import type { Draft } from "../core/draft.ts";
import { isLendsTag } from "./doc-comments.ts";

const triviaIn = memoize((literal: t.Node) => {
  const all = triviaOf(literal, literal.type === "ObjectExpression" ? literal.properties : []);
  const [first] = all.values();
  if (first && classAt(parentOf(literal) as t.Node)?.bodyArgument === literal)
    first.leading = first.leading.filter((comment) => !isLendsTag(comment));
  return all;
});

/** The comments around a member, which go wherever it goes. */
export const triviaFor = (member: ClassMember | undefined): Trivia | undefined =>
  member && triviaIn(parentOf(member.node) as t.Node).get(member.node);

/** The key of a member as it is written. */
export const keyOf = (node: t.Node): Piece => {
  const { key, computed } = node as t.ObjectProperty;
  return computed ? code`[${key}]` : key;
};

/** Whether a member is written in the class body. Any other method is assigned after the class. */
export const isClassMethod = memoize(
  (member: ClassMember): boolean =>
    member.role === "method" &&
    canBeMethod(member.value) &&
    !sloppyCodeIn(member.node) &&
    !/^[A-Z][a-z]/.test(member.name ?? ""),
);

export const methodOf = ({ node, value }: ClassMember): Piece =>
  node === value ? node : method(keyOf(node), value as t.Function);

/** A member that is assigned after the class, to the class or to its prototype. */
export function assignAfter(draft: Draft, target: string, member: ClassMember): void {
  draft.addAfter(
    code`${target}${draft.script.access(member.name ?? "")} = ${functionExpression(member.value)}`,
    triviaFor(member),
  );
}
