import {
  assignmentTo,
  code,
  constantString,
  isClassValue,
  isDiscarded,
  isRepeatable,
  memberName,
  membershipsOf,
  memoize,
  parentOf,
  thisOwner,
  type Call,
  type CanClass,
  type FindingKind,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { receiverOf } from "../code/call-edits.ts";
import { looksLikeElement } from "../code/jquery.ts";
import { classesAround, meetsJQuery } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { isUnknown } from "../core/uses.ts";
import { isFlat } from "../data/flow.ts";
import { oldListMethods } from "./answers.ts";
import { keepForEvent } from "./events.ts";
import { setItem } from "./indexes.ts";
import { spliceToEnd, truncate } from "./length.ts";
import { looksLikeIndex } from "./recognition.ts";
import { replaceItems } from "./replace.ts";

const UNKNOWN_LIST: FindingKind = {
  id: "unknown-list",
  message:
    "If this is a list, it is now an ObservableArray, where {name} works differently or is missing. Check what reaches it.",
};

type MethodCall = ReturnType<Script["methodCalls"]>[number];

const observablesAmong = memoize((types: readonly CanClass[]) => ({
  all: types.filter(({ family }) => family !== "component"),
  lists: types.filter(({ family }) => family === "list"),
}));

/** The calls of some methods on what we cannot identify. */
const unknownCalls = (script: Script, ...names: string[]): MethodCall[] =>
  names.flatMap((name) => script.methodCalls(name)).filter(({ callee }) => isUnknown(callee.object));

/** Calls that only a legacy list answers. */
function inspectLegacyCalls(plan: Plan, script: Script): void {
  const { all, lists } = observablesAmong(classesAround(plan, script.file));
  const allReplaces = unknownCalls(script, "replace").filter(
    ({ call, callee }) =>
      call.arguments.length === 1 &&
      !call.arguments.every(isFlat) &&
      // The function that earlier calls were handed to.
      !script.source(parentOf(parentOf(call)) ?? call).startsWith("if (list.replace)") &&
      !/(location|history|router)$/i.test(script.source(callee.object)),
  );
  const canRewrite = ({ call }: MethodCall): boolean =>
    script.canEdit(call) && call.type === "CallExpression" && call.arguments[0]?.type !== "ObjectExpression";
  const replaces = allReplaces.filter((one) => !canRewrite(one));
  for (const { call } of allReplaces.filter(canRewrite))
    plan.rewrite(call, all, () => replaceItems(script, call), { suitsLegacy: true });
  const matches = unknownCalls(script, "some", "every").filter(
    ({ call }) => call.arguments[0]?.type === "ObjectExpression",
  );
  const listens = unknownCalls(script, "on", "bind").filter(({ call }) =>
    /^(add|remove)$/.test(constantString(call.arguments[0]) ?? ""),
  );
  for (const list of replaces.length > 0 ? lists : [])
    if (list.form !== "bare") oldListMethods.add(plan, list, "replace");
  for (const { call } of listens) keepForEvent(plan, lists, call.arguments[0]);
  for (const { callee } of [...replaces, ...matches, ...listens]) {
    const name = `.${memberName(callee)}()`;
    plan.report(callee.property, all, UNKNOWN_LIST, { name });
  }
}

/** Whether code stands in a member of a CanJS class, where a template or a binding may have handed it a list. */
function isInMember(node: t.Node): boolean {
  const owner = thisOwner(node);
  return owner !== undefined && membershipsOf(owner).some(({ self }) => isClassValue(self));
}

function guardedIndexRead(script: Script, call: Call): void {
  const list = script.source(receiverOf(call));
  const index = script.source(call.arguments[0] as t.Node);
  script.replace(call, code`(Array.isArray(${list}) ? ${list}[${index}] : ${call})`);
}

/** Calls that other things answer too. Their new form means the same for all of those. */
function inspectSharedCalls(plan: Plan, script: Script): void {
  const { lists } = observablesAmong(classesAround(plan, script.file));
  if (lists.length === 0) return;
  const rewrite = (node: t.Node, apply: () => void): void => {
    if (script.canEdit(node)) plan.rewrite(node, lists, apply, { suitsLegacy: true });
  };
  for (const { call, callee } of unknownCalls(script, "get", "set")) {
    const [index, value] = call.arguments;
    const mayBeJQuery = looksLikeElement(callee.object) || (meetsJQuery(plan, script.file) && !isInMember(call));
    if (!index || !looksLikeIndex(index) || mayBeJQuery || call.type !== "CallExpression") continue;
    const isGuarded =
      parentOf(call)?.type === "ConditionalExpression" && /\bisArray\(/.test(script.source(parentOf(call) as t.Node));
    const mayBeFirst = index.type !== "NumericLiteral" || index.value === 0;
    if (memberName(callee) === "set") {
      if (value && isDiscarded(call)) rewrite(call, () => setItem(script, call, callee.object, index));
    } else if (!value && mayBeFirst && !isGuarded && isRepeatable(callee.object))
      rewrite(call, () => guardedIndexRead(script, call));
  }
  for (const { call } of unknownCalls(script, "splice")) {
    const takesRest = call.arguments.length === 1 && call.arguments[0]?.type !== "SpreadElement";
    if (takesRest && isInMember(call)) rewrite(call, () => spliceToEnd(script, call));
  }
  for (const length of script.members("length")) {
    const change = assignmentTo(length);
    const empties = change?.operator === "=" && script.source(change.right) === "0" && isDiscarded(change);
    if (empties && isInMember(length) && isUnknown(length.object))
      rewrite(change, () => truncate(script, length, change));
  }
}

/** What is done, as it is to a list, to something that we cannot identify. */
export const unknownLists: Rule = {
  findings: [UNKNOWN_LIST],
  script(plan, script) {
    inspectLegacyCalls(plan, script);
    inspectSharedCalls(plan, script);
  },
};
