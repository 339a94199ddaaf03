import {
  canName,
  componentsFor,
  constantString,
  destinationsOf,
  isMember,
  parentOf,
  templatesOf,
  type Notice,
  type Script,
} from "../../../../../src/authoring.ts";
import { classFacts } from "../../core/class-facts.ts";
import { isLegacy } from "../../core/kinds.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import type { Use } from "../../core/uses.ts";

const CONNECTED_TIMING: Notice = {
  id: "connected-timing",
  message:
    "An element's connected() runs while it is inserted, not just after, and its teardown runs at once on removal, parents first.",
};

export const timingOf = classFacts(() => ({
  /** Its events must be bound before it is in the page. */
  startsEarly: false,
  /** Something listens for its `beforeremove`. */
  dispatchesBeforeRemove: false,
}));

function inspectRemovalListener(plan: Plan, use: Use): void {
  const { name, call } = use;
  if (!call || (name !== "addEventListener" && name !== "on")) return;
  for (const component of use.legacy("element"))
    timingOf(plan, component).dispatchesBeforeRemove ||= constantString(call.arguments[0]) === "beforeremove";
}

/** A fragment that is looked into before it is in the page can get events there. */
function inspectDetachedFragments(plan: Plan, script: Script): void {
  for (const call of script.nodes("CallExpression")) {
    if (parentOf(call)?.type !== "VariableDeclarator" || isMember(call.callee)) continue;
    const templates = canName(call.callee) === undefined ? templatesOf(call.callee) : [];
    if (templates.length === 0 || !destinationsOf(call).some((use) => isMember(parentOf(use)))) continue;
    const components = templates.flatMap((template) =>
      template.elements.flatMap(({ name }) => componentsFor(name, template.file)),
    );
    for (const component of components.filter(isLegacy)) timingOf(plan, component).startsEarly = true;
  }
}

/** When an element must start, and who must hear of its end. */
export const timing: Rule = {
  only: "components",
  notices: [CONNECTED_TIMING],
  use: inspectRemovalListener,
  script: inspectDetachedFragments,
  write({ plan, script }) {
    if (/\b(connectedCallback|events)\b/.test(script.text)) plan.project.notices.add(CONNECTED_TIMING);
  },
};
