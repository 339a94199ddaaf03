import { block, code, join, scriptOf, withComments, type CanClass, type Piece } from "../../../../src/authoring.ts";
import { Draft } from "../core/draft.ts";
import { successorOf } from "../core/kinds.ts";

/** Has the rules write a class's members. */
export function fill(draft: Draft): void {
  const { type, script } = draft;
  if (type.parent) script.imports.follow(scriptOf(type.parent.node));
  // Asked for first, so that its import comes first.
  if (!type.parent || type.family === "component") draft.use(successorOf(type));
  for (const rule of draft.plan.rulesFor(type)) rule.write?.(draft);
}

/** `class Name extends Base {…}`. An element never extends another: they would share one cached view. */
export function classCode(draft: Draft, isNamed = true): Piece {
  const { type } = draft;
  const parent =
    type.parent && type.superNode && type.family !== "component" ? type.superNode : draft.use(successorOf(type));
  const members = [...draft.members.map((member) => withComments(member)), ...draft.comments];
  return code`class ${isNamed ? `${draft.name} ` : ""}extends ${parent} ${block(members, "\n\n")}`;
}

/** A statement that defines the class, and those that must follow it. */
export const withAfter = (draft: Draft, definition: Piece): Piece =>
  join([definition, ...draft.after.map((entry) => withComments(entry))], "\n");

/** Declares an inline class in front of the class that holds it, and returns its name. */
export function hoistClass(holder: Draft, type: CanClass, wish: string): string {
  const draft = new Draft(holder.plan, type, holder.script.freshName(wish), holder.at);
  fill(draft);
  holder.before.push(...draft.before, withAfter(draft, classCode(draft)));
  return draft.name;
}
