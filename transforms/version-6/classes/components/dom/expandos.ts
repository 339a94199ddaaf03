import {
  assignmentTo,
  externalOf,
  isCanModule,
  isInvocation,
  parentOf,
  scriptOf,
  viewModelOf,
  type CanClass,
} from "../../../../../src/authoring.ts";
import { classFacts } from "../../core/class-facts.ts";
import { meetsJQuery } from "../../core/neighbours.ts";
import type { Rule } from "../../core/rule.ts";
import type { Use } from "../../core/uses.ts";
import { lendingOf } from "../../definitions/lending.ts";
import { viewModelMember } from "../options/parts.ts";
import { isDomName } from "./names.ts";

/** Whether code puts its own properties on an element, as jQuery does. */
export const expandosOf = classFacts(() => ({ areSet: false }));

function setsExpando({ node, name = "", access }: Use, component: CanClass): boolean {
  if (access) {
    const isKnown = name === "viewModel" || isDomName(name) || viewModelMember(component, name) !== undefined;
    return !isKnown && assignmentTo(access) !== undefined;
  }
  const parent = parentOf(node);
  const library = isInvocation(parent) && parent.callee !== node ? externalOf(parent.callee) : undefined;
  return library !== undefined && !isCanModule(library.module);
}

/** What other code keeps on an element must not become a deep prop. */
export const expandos: Rule = {
  only: "components",
  use(plan, use) {
    for (const component of use.legacy("element")) expandosOf(plan, component).areSet ||= setsExpando(use, component);
  },
  conclude(plan, component) {
    const facts = expandosOf(plan, component);
    facts.areSet ||= meetsJQuery(plan, scriptOf(component.node).file);
    for (const one of viewModelOf(component)?.lineage ?? []) lendingOf(plan, one).typesEachProp ||= facts.areSet;
  },
};
