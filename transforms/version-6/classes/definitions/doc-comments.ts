// Documentation comments that a conversion would leave untrue or misplaced.
import { contains, scriptOf, startOf, type CanClass, type Script, type t } from "../../../../src/authoring.ts";
import type { Draft } from "../core/draft.ts";
import { classesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";

/** It told JSDoc whose members an object holds, which a class says itself. */
export const isLendsTag = ({ value }: t.Comment): boolean => /^\*\s*@lends\s+\S+[\s*]*$/.test(value);

/** Drops a definition's `@lends`, and moves DocumentJS's `@prototype` to the members that it heads. */
export function placeDocTags(draft: Draft, type: CanClass): void {
  const body = type.bodyArgument;
  if (body?.type !== "ObjectExpression") return;
  const script = scriptOf(body);
  for (const comment of script.commentsIn(type.node)) {
    const headsBody =
      !contains(body, comment) && !type.staticsArgument && /^\*\s*@prototype[\s*]*$/.test(comment.value);
    if (headsBody) draft.comments.push(comment);
    else if (isLendsTag(comment)) script.releaseComment(comment, "dropped");
  }
}

const SUCCESSORS = [
  ["DefineMap", "ObservableObject"],
  ["DefineList", "ObservableArray"],
] as const;

/** The type of a JSDoc tag, in braces or as the name of a parent. */
const TAG_TYPE = /@\w+[ \t]+\{[^}\n]*\}|@(?:extends|augments|inherits)[ \t]+[\w.]+/g;

/** Gives JSDoc's types the new name of a base class, once no class around still extends the old one. */
export function renameDocTypes(plan: Plan, script: Script): void {
  for (const [name, successor] of SUCCESSORS) {
    const naming = script.comments.filter(({ value }) => value.startsWith("*") && value.includes(name));
    const stays = (type: CanClass): boolean => type.base.name === name && !plan.converts(type);
    if (naming.length === 0 || classesAround(plan, script.file).some(stays)) continue;
    for (const comment of naming) {
      for (const tag of script.source(comment).matchAll(TAG_TYPE)) {
        for (const { index } of tag[0].matchAll(new RegExp(`(?<![\\w/])${name}(?![\\w/])`, "g"))) {
          const start = startOf(comment) + tag.index + index;
          script.replace({ start, end: start + name.length }, successor, { optional: true });
          script.releaseComment(comment, "reworded");
        }
      }
    }
  }
}
