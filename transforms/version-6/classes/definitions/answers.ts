import type { CanClass, Piece } from "../../../../src/authoring.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";

export interface Answers<Name> {
  /** Asks that a class define one of the methods. */
  add(plan: Plan, type: CanClass, name: Name): void;
  /** A rule's `write` hook. It leaves out what the class has, or inherits, already. */
  write(draft: Draft): void;
}

/** Methods through which a new class does what the legacy one did, so that old calls still work. */
export function defineAnswers<Name extends string>(methods: Record<Name, (draft: Draft) => Piece>): Answers<Name> {
  const askedOf = classFacts(() => new Set<Name>());
  return {
    add: (plan, type, name) => void askedOf(plan, type).add(name),
    write(draft) {
      const { plan, type } = draft;
      const asked = askedOf(plan, type);
      for (const name of (Object.keys(methods) as Name[]).filter((one) => asked.has(one))) {
        const isInherited = type.lineage.slice(1).some((ancestor) => askedOf(plan, ancestor).has(name));
        if (!isInherited && !type.member(name)) draft.addMember(methods[name](draft));
      }
    },
  };
}
