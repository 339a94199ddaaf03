import { classFacts } from "../core/class-facts.ts";

/** What a class owes to the elements that take their members from it. */
export const lendingOf = classFacts(() => ({
  /** An element takes its props and methods from it. */
  borrowed: false,
  /** An element without `propertyDefaults` takes its props, so each needs a type of its own. */
  typesEachProp: false,
}));
