import type { FindingKind } from "../../../../src/authoring.ts";

// The findings that no one subject owns. `{class}` is the class that is kept, and `{name}` what is at fault.

export const RUNTIME_DEFINITION: FindingKind = {
  id: "runtime-definition",
  message: "{class} is kept: {name} shows only at run time. Write it out in the definition.",
};

export const RUNTIME_EXTEND: FindingKind = {
  id: "runtime-extend",
  message:
    "{class} is kept: it is extended in a way that we cannot follow. Give each class its own constant, and call .extend() on that.",
};

export const KEPT_RELATIVE: FindingKind = {
  id: "kept-relative",
  message: "{class} is kept because {name} is. Settle the marker there, and run can-migrate again.",
};

export const CONSTRUCT_HOOK: FindingKind = {
  id: "construct-hook",
  message: "{class} is kept: CanJS 6 classes never call {name}. Move that code into init.",
};

export const RESERVED_NAME: FindingKind = {
  id: "reserved-name",
  message: "{class} is kept: its CanJS 6 class uses the name {name} itself. Rename the member.",
};

export const LEGACY_API: FindingKind = {
  id: "legacy-api",
  message: "{class} is kept: the code uses {name}, which has no CanJS 6 form. Replace that use.",
};

export const OUTSIDE_SELECTION: FindingKind = {
  id: "outside-selection",
  message: "{class} is left for later: it must change together with files outside this selection.",
};

export const sharedFindings: readonly FindingKind[] = [
  RUNTIME_DEFINITION,
  RUNTIME_EXTEND,
  KEPT_RELATIVE,
  CONSTRUCT_HOOK,
  RESERVED_NAME,
  LEGACY_API,
  OUTSIDE_SELECTION,
];
