import {
  assignmentTo,
  componentsUsing,
  viewModelOf,
  type CanClass,
  type FindingKind,
} from "../../../../../src/authoring.ts";
import { classFacts } from "../../core/class-facts.ts";
import { isLegacy } from "../../core/kinds.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import type { Use } from "../../core/uses.ts";
import { dataOf, keysAddedTo } from "../../data/flow.ts";
import { viewModelMember } from "../options/parts.ts";
import { isDomName, VITAL_DOM_NAMES } from "./names.ts";

export const DOM_NAME: FindingKind = {
  id: "dom-name",
  message: "{class} is kept: its member {name} would hide the element's own, which is in use. Rename the member.",
};

/** The keys of an element, beyond its view-model's members. */
export const elementKeysOf = classFacts(() => ({
  /** The props that hold templates which callers pass in. */
  slots: new Set<string>(),
  /** Keys that templates bind, or the view reads, and the view-model does not declare. */
  undeclared: new Set<string>(),
  /** Undeclared keys that the element needs for itself, and that the view now reads under another name. */
  redirected: new Set<string>(),
  /** The DOM members that code uses on it. */
  usedDomNames: new Set<string>(),
}));

function inspectElementMember(plan: Plan, use: Use): void {
  const { name, access } = use;
  if (!access || name === undefined || name === "viewModel") return;
  for (const component of use.legacy("element")) {
    if (isDomName(name)) elementKeysOf(plan, component).usedDomNames.add(name);
    if (viewModelMember(component, name) && (isDomName(name) || assignmentTo(access)))
      plan.keep(component, DOM_NAME, name);
  }
}

/** A key that the view-model lacks was undefined. On an element, `this.title` finds the DOM's. */
function inspectOwnRead(plan: Plan, use: Use): void {
  const { node, name = "", access, call } = use;
  if (node.type !== "ThisExpression" || !access || call || assignmentTo(access) || !isDomName(name)) return;
  for (const component of use.legacy("instance").flatMap(componentsUsing).filter(isLegacy)) {
    if (viewModelMember(component, name)) continue;
    if (VITAL_DOM_NAMES.has(name)) plan.keep(component, DOM_NAME, name);
    else elementKeysOf(plan, component).undeclared.add(name);
  }
}

function inspectUndeclaredKeys(plan: Plan, component: CanClass): void {
  const viewModel = viewModelOf(component);
  if (!viewModel) return;
  const { slots, undeclared, redirected, usedDomNames } = elementKeysOf(plan, component);
  const given = [...redirected].find((name) => viewModel.lineage.some((one) => dataOf(plan, one).writes.has(name)));
  for (const name of keysAddedTo(plan, viewModel)) if (!redirected.has(name)) undeclared.add(name);
  const hidden = [...usedDomNames].find((name) => undeclared.has(name) || slots.has(name));
  if (given ?? hidden) plan.keep(component, DOM_NAME, given ?? hidden);
}

/** An element and its view-model become one object, so no key of the one may hide a key of the other. */
export const elementKeys: Rule = {
  only: "components",
  findings: [DOM_NAME],
  use(plan, use) {
    inspectElementMember(plan, use);
    inspectOwnRead(plan, use);
  },
  conclude: inspectUndeclaredKeys,
};
