import type { ClassMember } from "../../../../src/authoring.ts";
import type { Draft } from "../core/draft.ts";
import { triviaFor } from "../definitions/members.ts";
import { deepType } from "../props/deep-class.ts";
import { definitionFor } from "../props/definition-code.ts";
import { readProp } from "../props/prop.ts";

/** A map's `"*"`, or deep observation where it had none. */
export function writePropertyDefaults(draft: Draft, wildcard: ClassMember | undefined, owner = draft.type): void {
  if (!wildcard) return draft.addStatic("propertyDefaults", deepType(draft, owner));
  const prop = readProp(wildcard);
  // Without a type here, each default would make its own type the only one allowed.
  const untyped = wildcard.type.api === "can-map" ? "deep" : "any";
  draft.addStatic(
    "propertyDefaults",
    definitionFor(draft, prop.type.kind === "none" ? { ...prop, type: { kind: untyped } } : prop, "inherit"),
    triviaFor(wildcard),
  );
}
