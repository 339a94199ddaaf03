import {
  code,
  externalOf,
  globalName,
  isCall,
  isMember,
  memberName,
  parentOf,
  soleValue,
  type FindingKind,
  type t,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { isPlainArray, listsAsObjects } from "../../../compat/parts/native-arrays.ts";
import { isLegacy } from "../core/kinds.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { listUseOf, type ListUse } from "./list-use.ts";

const NATIVE_ARRAY: FindingKind = {
  id: "native-array",
  message: "{class} is kept: {name} would take its ObservableArray for a native array. Call .serialize() first.",
};

/** What takes a native array for something else than any other object. */
function arrayTest(node: t.Node): string | undefined {
  const parent = parentOf(node);
  if (parent?.type === "BinaryExpression") {
    const isTest = parent.operator === "instanceof" && globalName(soleValue(parent.right)) === "Array";
    return isTest ? "instanceof Array" : undefined;
  }
  if (!isCall(parent) || parent.callee === node) return undefined;
  const { callee } = parent;
  if (isMember(callee) && memberName(callee) === "concat" && soleValue(callee.object)?.kind === "node") return "concat";
  const name = externalOf(callee)?.dottedPath ?? "";
  return /(^|\.)isArray$|^JSON\.stringify$|^Object\.prototype\.toString\.call$/.test(name) ? name : undefined;
}

/** Keeps the text that `JSON.stringify` makes of a list, also a nested one. Returns whether it could. */
function keepJsonText(plan: Plan, use: Use): boolean {
  const { script, node } = use;
  const call = parentOf(node);
  if (!isCall(call) || call.arguments[0] !== node || externalOf(call.callee)?.dottedPath !== "JSON.stringify")
    return false;
  const [, replacer] = call.arguments;
  if (replacer ? !/^(null|undefined)$/.test(script.source(replacer)) : node.extra?.parenthesized) return false;
  // Only an instance's own keys are written, and declared props are not among them.
  const holders = use.legacy("instance").filter(({ family, form }) => family === "list" || form === "bare");
  const addReplacer = (): void => {
    const helper = useHelper(listsAsObjects, call);
    if (replacer) script.replace(replacer, helper);
    else script.after(node, `, ${helper}`);
  };
  plan.rewrite(call, [...holders, ...use.legacy("deep")], addReplacer, { suitsLegacy: true });
  return true;
}

/** Keeps the answer of a test for an array. Returns whether it could. */
function keepAnswer(list: ListUse): boolean {
  const { script, node } = list.use;
  const test = parentOf(node) as t.Node;
  const mayBeArrayAlready = !list.use.all("instance", "deep").every(isLegacy);
  // TypeScript narrows by the test, and the import of a lone `isArray` would be left unused.
  const canReplace = script.region.syntax === "js" && (!isCall(test) || isMember(test.callee));
  if (mayBeArrayAlready || !canReplace) return false;
  list.rewrite(test, () => {
    const helper = useHelper(isPlainArray, test);
    if (isCall(test)) script.replace(test.callee, helper);
    else script.replace(test, code`${helper}(${node})`);
  });
  return true;
}

export const nativeArrays: Rule = {
  findings: [NATIVE_ARRAY],
  use(plan, use) {
    if (use.access || keepJsonText(plan, use)) return;
    const list = listUseOf(plan, use);
    const test = list && arrayTest(use.node);
    if (!list || !test) return;
    const asksForArray = test === "instanceof Array" || test.endsWith("isArray");
    if (asksForArray && keepAnswer(list)) return;
    if (list.isList) for (const type of list.types) plan.keep(type, NATIVE_ARRAY, test);
  },
};
