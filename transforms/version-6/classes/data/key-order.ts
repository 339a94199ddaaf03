import { isCall, parentOf } from "../../../../src/authoring.ts";
import { classFacts } from "../core/class-facts.ts";
import { isObservable } from "../core/kinds.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";

/** Whether the keys of a class's instances are listed, so that their order shows. */
export const listingOf = classFacts(() => ({ isListed: false }));

/** Whether the order of an instance's keys may show. */
function listsKeys({ node, access, name = "", call }: Use): boolean {
  if (!access) return parentOf(node)?.type === "ForInStatement" || isCall(parentOf(node));
  return /^(serialize|forEach)$/.test(name) || (/^(get|attr)$/.test(name) && call?.arguments.length === 0);
}

/** As the type of a prop or an item, a class is serialized with its holder. */
const isHeld = ({ node }: Use): boolean => /^(ObjectProperty|ArrayExpression)$/.test(parentOf(node)?.type ?? "");

export const keyOrder: Rule = {
  use(plan, use) {
    for (const type of use.all("class")) listingOf(plan, type).isListed ||= isHeld(use);
    for (const type of use.all("instance")) if (isObservable(type)) listingOf(plan, type).isListed ||= listsKeys(use);
  },
};
