import { code, type CanClass, type ClassMember, type Piece, type t } from "../../../../src/authoring.ts";
import type { Draft } from "../core/draft.ts";
import { subclassesOf } from "./inheritance.ts";
import { lendingOf } from "./lending.ts";
import { isFromMixin, mixinPart } from "./member-sources.ts";
import { assignAfter, isClassMethod, methodOf, triviaFor } from "./members.ts";
import { writeSuperCalls } from "./super-calls.ts";

/** Whether an accessor must stand in `props`: one in the class body is neither inherited nor borrowed. */
export function isAccessorInProps({ plan }: Draft, member: ClassMember): boolean {
  const { type } = member;
  const { foldedInto } = plan.of(type);
  const hasGetter = (type.members.named.get(member.name ?? "")?.node as t.ObjectMethod).kind === "get";
  return (
    lendingOf(plan, type).borrowed ||
    subclassesOf(plan, type).length > 0 ||
    type.parent !== undefined ||
    !hasGetter ||
    (foldedInto !== undefined && lendingOf(plan, foldedInto).borrowed)
  );
}

/** Writes the methods and accessors of a class. `inPlaceOf` may give other code for one. */
export function writeMethods(
  draft: Draft,
  type: CanClass,
  inPlaceOf?: (member: ClassMember) => Piece | undefined,
): void {
  const prototype = `${draft.name}.prototype`;
  const mixedIn = new Set<string | undefined>();
  for (const member of type.members.all) {
    const other = inPlaceOf?.(member);
    if (other) draft.addMember(other, triviaFor(member));
    else if (isFromMixin(member)) {
      const methods = mixinPart(type, member, "methods");
      if (methods) draft.addAfter(code`${draft.platform("Object")}.assign(${prototype}, ${methods})`);
      mixedIn.add(member.name);
    } else if (member.role === "accessor" && !isAccessorInProps(draft, member))
      draft.addMember(member.node, triviaFor(member));
    else if (isClassMethod(member) && !mixedIn.has(member.name)) draft.addMember(methodOf(member), triviaFor(member));
    else if (member.role === "method") assignAfter(draft, prototype, member);
  }
  writeSuperCalls(type);
}
