import {
  constantString,
  isClassValue,
  memberName,
  membershipsOf,
  memoize,
  thisOwner,
  type CanClass,
  type FindingKind,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { listForEachStops } from "../../../compat/parts/list-methods.ts";
import { looksLikeElement } from "../code/jquery.ts";
import { needRepair } from "../core/needed-repairs.ts";
import { meetsJQuery, observablesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { isUnknown } from "../core/uses.ts";
import { isFlat } from "../data/flow.ts";
import { keepForEvent } from "./events.ts";
import { countsOnLegacyLoop } from "./for-each.ts";
import { needIndexCall } from "./indexes.ts";
import { lengthChange, rewriteLengthChange, spliceToEnd } from "./length.ts";
import { needReplace } from "./replace.ts";

const UNKNOWN_LIST: FindingKind = {
  id: "unknown-list",
  message:
    "If this is a list, it is now an ObservableArray, where {name} works differently or is missing. Check what reaches it.",
};

type MethodCall = ReturnType<Script["methodCalls"]>[number];

const kindsAmong = memoize((types: readonly CanClass[]) => ({
  lists: types.filter(({ family }) => family === "list"),
  hasCanMaps: types.some(({ api }) => api === "can-map"),
}));

/** The calls of some methods on what we cannot identify. */
const unknownCalls = (script: Script, ...names: string[]): MethodCall[] =>
  names.flatMap((name) => script.methodCalls(name)).filter(({ callee }) => isUnknown(callee.object));

/** Calls that only a legacy list answers. */
function inspectLegacyCalls(plan: Plan, script: Script, types: readonly CanClass[]): void {
  const { lists, hasCanMaps } = kindsAmong(types);
  for (const { call, callee } of unknownCalls(script, "replace")) {
    const isNavigation = /(location|history|router)$/i.test(script.source(callee.object));
    if (call.arguments.length === 1 && !call.arguments.every(isFlat) && !isNavigation)
      needReplace(plan, call, types, hasCanMaps);
  }
  const matches = unknownCalls(script, "some", "every").filter(
    ({ call }) => call.arguments[0]?.type === "ObjectExpression",
  );
  const listens = unknownCalls(script, "on", "bind").filter(({ call }) =>
    /^(add|remove)$/.test(constantString(call.arguments[0]) ?? ""),
  );
  for (const { call } of listens) keepForEvent(plan, lists, call.arguments[0]);
  for (const { callee } of [...matches, ...listens])
    plan.report(callee.property, types, UNKNOWN_LIST, { name: `.${memberName(callee)}()` });
}

/** Whether code stands in a member of a CanJS class, where a template or a binding may have handed it a list. */
function isInMember(node: t.Node): boolean {
  const owner = thisOwner(node);
  return owner !== undefined && membershipsOf(owner).some(({ self }) => isClassValue(self));
}

/** Calls that other things answer too, so that only a list can be made to do what it did. */
function inspectSharedCalls(plan: Plan, script: Script, types: readonly CanClass[]): void {
  const hasLists = kindsAmong(types).lists.length > 0;
  for (const { call, callee } of unknownCalls(script, "get", "set", "item")) {
    const mayBeJQuery = meetsJQuery(plan, script.file) && !isInMember(call);
    if (!looksLikeElement(callee.object)) needIndexCall(plan, call, types, hasLists && !mayBeJQuery);
  }
  for (const { call } of unknownCalls(script, "forEach"))
    if (countsOnLegacyLoop(call)) needRepair(plan, listForEachStops, call, types, { isShown: false });
}

/** Changes whose new form means the same for a native array. */
function inspectSharedChanges(plan: Plan, script: Script, types: readonly CanClass[]): void {
  for (const { call } of unknownCalls(script, "splice")) {
    const takesRest = call.arguments.length === 1 && call.arguments[0]?.type !== "SpreadElement";
    if (takesRest && isInMember(call) && script.canEdit(call))
      plan.rewrite(call, kindsAmong(types).lists, () => spliceToEnd(script, call), { suitsLegacy: true });
  }
  for (const length of script.members("length")) {
    const change = lengthChange(length);
    const mayBeList = change && (isInMember(length) || script.imports.ofCan.length > 0) && isUnknown(length.object);
    if (mayBeList && script.canEdit(change)) rewriteLengthChange(plan, types, length, change);
  }
}

/** What is done, as it is to a list, to something that we cannot identify. */
export const unknownLists: Rule = {
  findings: [UNKNOWN_LIST],
  script(plan, script) {
    const types = observablesAround(plan, script.file);
    if (types.length === 0) return;
    inspectLegacyCalls(plan, script, types);
    inspectSharedCalls(plan, script, types);
    inspectSharedChanges(plan, script, types);
  },
};
