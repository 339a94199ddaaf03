import { attributesOf, bindingKind, scriptOf, viewModelOf, type CanClass } from "../../../../src/authoring.ts";
import { anyScriptAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { writeStatics } from "../definitions/statics.ts";
import { referencesOf } from "../references/class-uses.ts";
import { callersOf } from "./callers/caller.ts";
import { writeOptionsConstructor } from "./callers/construction.ts";
import { writePageBindings } from "./callers/page-markup.ts";
import { selfGettersOf, writeSelfGetters } from "./callers/self-getters.ts";
import { writeMoveGuard } from "./dom/moves.ts";
import { lifecycleMethods, writeLifecycle } from "./lifecycle/lifecycle-methods.ts";
import { writeComponentInit } from "./options/init.ts";
import { lenderOf } from "./options/parts.ts";
import { writeRegistration } from "./options/tag.ts";
import { lenderName } from "./view-model/folding.ts";
import { writeViewModelStatic } from "./view-model/identity.ts";
import { forwarder, writeElementMethods } from "./view-model/methods.ts";
import { writeElementProps } from "./view-model/props.ts";
import { sharedViewModel, writeSharedView } from "./view-model/shared.ts";
import { DYNAMIC_VIEW_MODEL } from "./view-model/view-model.ts";
import { writeView } from "./view/view.ts";

/** Whether a binding or a script gets at a component's view-model by way of the component. */
const reachesViewModel = (plan: Plan, component: CanClass): boolean =>
  referencesOf(plan, component).length > 0 ||
  selfGettersOf(plan, component).size > 0 ||
  readsViewModels(plan, scriptOf(component.node).file) ||
  callersOf(plan, component).some(({ element }) => attributesOf(element).some(({ name }) => bindingKind(name)));

const readsViewModels = anyScriptAround(({ text }) => /(?<!\bwindow)\.viewModel\b|\bviewModel\(/.test(text));

/** What a StacheElement is made of, in order. */
export const elementClass: Rule = {
  only: "components",
  conclude(plan, component) {
    if (sharedViewModel(component) && reachesViewModel(plan, component)) plan.keep(component, DYNAMIC_VIEW_MODEL);
  },
  write(draft) {
    const { type } = draft;
    const shared = sharedViewModel(type);
    if (shared) {
      writeSharedView(draft, shared);
      writeStatics(draft, type);
      return writeRegistration(draft);
    }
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
