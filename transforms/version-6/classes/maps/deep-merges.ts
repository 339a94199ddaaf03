import {
  canName,
  classesOfProject,
  isCall,
  keyName,
  literalOf,
  memberValue,
  memoize,
  parentOf,
  propertyValue,
  valuesOf,
  type CanClass,
  type FindingKind,
  type Project,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { listMerges } from "../../../compat/parts/list-methods.ts";
import { reflected } from "../code/call-edits.ts";
import { newMethod } from "../code/function-edits.ts";
import { bringsRepairs, needRepair } from "../core/needed-repairs.ts";
import { observablesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { isFlat, propClass } from "../data/flow.ts";
import { defineAnswers } from "../definitions/answers.ts";
import { subclassesOf } from "../definitions/inheritance.ts";
import { hasListIn, isListValue } from "../lists/recognition.ts";
import { propOf } from "../props/prop.ts";

const DEEP_LIST_MERGE: FindingKind = {
  id: "deep-list-merge",
  message: "{class} is kept: {name} would change the items of a nested list in place. Assign the list itself.",
};

/** The inherited props that may hold an object. On CanJS 5, `assignDeep` replaced those, and merged into the others. */
function inheritedHolders(type: CanClass): string[] {
  const declared = new Set(type.lineage.slice(1).flatMap(({ members }) => [...members.named.keys()]));
  return [...declared].filter((name) => {
    const prop = type.api === "define" && !type.members.named.has(name) ? propOf(type.member(name)) : undefined;
    return prop !== undefined && prop.type.kind !== "primitive";
  });
}

const mergeAnswers = defineAnswers({
  // A deep merge replaces the value of a key that is not the instance's own. By default, only enumerable ones are.
  hasOwnKey(draft) {
    const others = inheritedHolders(draft.type).map((name) => `key !== ${draft.script.quote(name)}`);
    const isOwn = [...others, `this[${draft.symbol("can.hasKey")}](key)`].join(" && ");
    return newMethod(`[${draft.symbol("can.hasOwnKey")}](key)`, draft.returns(isOwn));
  },
});

/** Whether data holds a list of objects at any depth. */
function hasRecordList(node: t.Node | undefined): boolean {
  if (node?.type === "ArrayExpression") return node.elements.some((element) => element !== null && !isFlat(element));
  return (
    node?.type === "ObjectExpression" &&
    node.properties.some((one) => one.type === "ObjectProperty" && hasRecordList(one.value))
  );
}

/** A key that a merge may reach into. Its value is undefined where the code does not show the data. */
interface MergedKey {
  name: string;
  value: t.Node | undefined;
}

function mergedKeys(type: CanClass, data: t.Node | undefined): MergedKey[] {
  const declared = (): MergedKey[] =>
    type.lineage.flatMap((one) => [...one.members.named.keys()]).map((name) => ({ name, value: undefined }));
  const literal = literalOf(data);
  if (literal?.type !== "ObjectExpression") return declared();
  return literal.properties.flatMap((one) => {
    if (one.type === "SpreadElement") return declared();
    return isFlat(memberValue(one)) ? [] : [{ name: keyName(one) ?? "", value: memberValue(one) }];
  });
}

/** Whether a class itself declares a prop that may hold an object and is not serialized. CanJS 5 merged into those. */
function hidesObject(type: CanClass, name: string): boolean {
  const prop = propOf(type.members.named.get(name));
  const serialize = propertyValue(prop?.definition, "serialize");
  return serialize?.type === "BooleanLiteral" && !serialize.value && prop?.type.kind !== "primitive";
}

/** The repair changes every list, and a can-list merged into its items as an ObservableArray does. */
const hasCanMaps = memoize((project: Project) => classesOfProject(project).some(({ api }) => api === "can-map"));

const canRepair = (plan: Plan, type: CanClass): boolean => bringsRepairs(type) && !hasCanMaps(plan.project);

function noteListMerge(plan: Plan, type: CanClass, method: string): void {
  if (canRepair(plan, type)) needRepair(plan, listMerges, type.node, [type]);
  else plan.keep(type, DEEP_LIST_MERGE, method);
}

/** Follows data that is merged into an instance, through the classes of its props. */
function followMerge(plan: Plan, method: string, type: CanClass, data: t.Node | undefined, seen: Set<CanClass>): void {
  if (!data && seen.has(type)) return;
  seen.add(type);
  for (const { name, value } of mergedKeys(type, data)) {
    const inner = propClass(type, name);
    const literal = literalOf(value);
    const mergesList = literal ? hasRecordList(literal) : inner?.family === "list" || hasListIn(type, name);
    if (mergesList && type.api === "define") noteListMerge(plan, type, method);
    const wasReplaced = method !== "updateDeep" && inheritedHolders(type).includes(name);
    if (wasReplaced || hidesObject(type, name)) mergeAnswers.add(plan, type, "hasOwnKey");
    if (inner?.family === "map") followMerge(plan, method, inner, literal === value ? value : undefined, seen);
  }
  // A binding or unseen code may have put an instance of a subclass there.
  for (const subclass of subclassesOf(plan, type)) followMerge(plan, method, subclass, data, seen);
}

/** The deep merge into what a use names: by its own method, or by can-reflect's. */
function deepMergeInto({ node, name = "", call }: Use): { method: string; data: t.Node } | undefined {
  const parent = parentOf(node);
  const outerCall = isCall(parent) && parent.arguments[0] === node ? parent : undefined;
  if (!outerCall && !call) return undefined;
  const method = outerCall ? (canName(outerCall.callee)?.replace(/^Reflect\./, "") ?? "") : name;
  const [data, second] = outerCall ? outerCall.arguments.slice(1) : (call?.arguments ?? []);
  const setsMany =
    name === "set" && data !== undefined && !isFlat(data) && (!second || second.type === "BooleanLiteral");
  return data && (setsMany || /^(assign|update)Deep$/.test(method)) ? { method, data } : undefined;
}

/** CanJS 6 merges into the items of a nested list, which CanJS 5 replaced, and replaces hidden props, which it merged. */
function inspectDeepMerge(plan: Plan, use: Use): void {
  const merge = deepMergeInto(use);
  if (!merge) return;
  const { method, data } = merge;
  for (const type of use.all("instance")) {
    if (type.family === "map" && !type.member(use.name ?? "")) followMerge(plan, method, type, data, new Set());
    // A list's own methods merged into its items, but can-reflect replaced them.
    if (type.family !== "list" || type.api !== "define") continue;
    const { call, script } = use;
    if (!call) noteListMerge(plan, type, method);
    else if (canRepair(plan, type)) needRepair(plan, listMerges, call, [type], { isShown: false });
    else if (method === "updateDeep" && !type.member(method) && valuesOf(data).some(isListValue))
      plan.rewrite(call, [type], () => reflected(script, call, "updateDeepList"), { suitsLegacy: true });
  }
  for (const owner of method !== "set" && hasRecordList(data) ? use.legacy("deep") : []) {
    if (owner.api === "define") noteListMerge(plan, owner, method);
  }
}

/** Data that we cannot see may hold a list, whatever it is merged into. */
function inspectUnseenMerges(plan: Plan, script: Script): void {
  for (const { call } of [...script.methodCalls("assignDeep"), ...script.methodCalls("updateDeep")]) {
    const data = call.arguments.at(-1);
    const [type] = observablesAround(plan, script.file);
    if (type && data && !literalOf(data) && canRepair(plan, type)) needRepair(plan, listMerges, call, [type]);
  }
}

export const deepMerges: Rule = {
  only: "observables",
  findings: [DEEP_LIST_MERGE],
  use: inspectDeepMerge,
  script: inspectUnseenMerges,
  write: mergeAnswers.write,
};
