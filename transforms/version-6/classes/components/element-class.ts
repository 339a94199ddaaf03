import { viewModelOf, type CanClass } from "../../../../src/authoring.ts";
import type { Rule } from "../core/rule.ts";
import { writeStatics } from "../definitions/statics.ts";
import { writeOptionsConstructor } from "./callers/construction.ts";
import { writePageBindings } from "./callers/page-markup.ts";
import { writeSelfGetters } from "./callers/self-getters.ts";
import { writeMoveGuard } from "./dom/moves.ts";
import { lifecycleMethods, writeLifecycle } from "./lifecycle/lifecycle-methods.ts";
import { writeComponentInit } from "./options/init.ts";
import { lenderOf } from "./options/parts.ts";
import { writeRegistration } from "./options/tag.ts";
import { lenderName } from "./view-model/folding.ts";
import { writeViewModelStatic } from "./view-model/identity.ts";
import { forwarder, writeElementMethods } from "./view-model/methods.ts";
import { writeElementProps } from "./view-model/props.ts";
import { writeView } from "./view/view.ts";

/** What a StacheElement is made of, in order. */
export const elementClass: Rule = {
  only: "components",
  write(draft) {
    const { type } = draft;
    const viewModel = viewModelOf(type) as CanClass;
    const lender = lenderName(draft, viewModel);
    const parent = lenderOf(type);

    writeView(draft);
    writeElementProps(draft, viewModel, lender);
    writeViewModelStatic(draft, lender);
    writeStatics(draft, type);
    writeOptionsConstructor(draft);
    writePageBindings(draft);
    writeSelfGetters(draft, viewModel);
    if (parent && lender)
      for (const name of lifecycleMethods(draft, parent)) draft.addMember(forwarder(draft, lender, name));
    else writeLifecycle(draft, lender);
    writeComponentInit(draft);
    writeMoveGuard(draft);
    writeElementMethods(draft, viewModel, lender);
    writeRegistration(draft);
  },
};
