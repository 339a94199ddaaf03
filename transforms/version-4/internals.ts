import type { Transform } from "../../src/authoring.ts";
import { isAppPastThree } from "../common/era.ts";
import { FINDINGS } from "./findings.ts";

/** Names that only CanJS uses, and what became of them. */
const INTERNALS = {
  __bindEvents: "is gone. Ask canReflect.isBound(object)",
  _computedAttrs: "now reads each compute with can-reflect, which does not call a plain function. Put a compute there",
};

export const internals: Transform = {
  name: "can/internals",
  version: 4,
  summary: "Marks code that reaches into CanJS 3's private members",
  script(script) {
    if (isAppPastThree(script.file)) return;
    for (const [name, change] of Object.entries(INTERNALS))
      for (const member of script.members(name))
        script.report(member.property, FINDINGS.privateMember, { name, change });
  },
};
