import {
  classesOf,
  isFunction,
  literalOf,
  returnsOf,
  viewModelOption,
  type CanClass,
} from "../../../../../src/authoring.ts";
import { viewModelClasses } from "../../../../compat/parts/legacy-neighbours.ts";
import { isLegacy } from "../../core/kinds.ts";
import { needRepair } from "../../core/needed-repairs.ts";
import type { Rule } from "../../core/rule.ts";

/** The classes that a component has under `viewModel` or `scope`, or gets from a function there. */
function classesToRecognise(component: CanClass): CanClass[] {
  const option = viewModelOption(component);
  if (!option || option.name === "ViewModel") return [];
  const fn = literalOf(option.value);
  return (isFunction(fn) ? returnsOf(fn) : [option.value]).flatMap((node) => classesOf(node, "class"));
}

/** A Component that stays must tell a converted class from a function that it is to call. */
export const viewModelClassOption: Rule = {
  only: "components",
  stays(plan, component) {
    for (const type of classesToRecognise(component).filter(isLegacy))
      needRepair(plan, viewModelClasses, type.node, [type]);
  },
};
