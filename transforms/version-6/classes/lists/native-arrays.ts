import {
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
import type { Rule } from "../core/rule.ts";
import { listUseOf } from "./list-use.ts";

const NATIVE_ARRAY: FindingKind = {
  id: "native-array",
  message:
    "{class} is kept: it reaches {name}, which takes an ObservableArray for a native array. Call .serialize() first.",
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
  return /(^|\.)isArray$|^JSON\.stringify$/.test(name) ? name : undefined;
}

export const nativeArrays: Rule = {
  findings: [NATIVE_ARRAY],
  use(plan, use) {
    const list = use.access ? undefined : listUseOf(plan, use);
    const test = list?.isList ? arrayTest(use.node) : undefined;
    if (list && test) for (const type of list.types) plan.keep(type, NATIVE_ARRAY, test);
  },
};
