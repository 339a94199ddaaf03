import {
  accessOf,
  bindingOf,
  callOf,
  constantString,
  isCanModule,
  memberName,
  memoize,
  propertyNamed,
  soleValue,
  type Call,
  type CanClass,
  type FindingKind,
  type Member,
  type ProjectFile,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { attrCalls } from "../../../compat/parts/old-map-calls.ts";
import { looksLikeElement } from "../code/jquery.ts";
import { readsIn } from "../code/template-reads.ts";
import { addRepair } from "../core/needed-repairs.ts";
import { anyScriptAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { isUnknown } from "../core/uses.ts";
import { dataOf } from "../data/flow.ts";
import { canMapsAround, canMix, meetsLegacyMaps, usesModel } from "./around.ts";
import { inspectAttrCall } from "./attr-calls.ts";
import { throughHelper } from "./attr-helpers.ts";
import { answerChangeListener } from "./change-events.ts";

const UNKNOWN_ATTR: FindingKind = {
  id: "unknown-attr",
  message: "{class} is kept: {name} may be called on it or on its data. Read the property there instead.",
};

const HTML_ATTRIBUTES =
  /^(href|src|class|style|for|rel|target|disabled|checked|selected|readonly|tabindex|role|alt|(data|aria)-.*)$/;

/** Whether something besides the project's own maps may have `.attr()`: a library's objects, or the router's data. */
const meetsOtherAttr = anyScriptAround(
  (script) =>
    script.module.format === "global" ||
    script.module.imports.some(({ specifier }) => !/^[.~/]/.test(specifier) && !isCanModule(specifier)) ||
    /\b(jQuery|jquery|d3|route)\b|\$[.(]/.test(script.text),
);

const keysByGroup = memoize<Plan, Map<readonly CanClass[], Set<string>>>(() => new Map());

/** The keys that the can-maps around a script are seen to have. */
function keysAround(plan: Plan, script: Script): ReadonlySet<string> {
  const types = canMapsAround(plan, script);
  const keysOf = (type: CanClass): string[] => [...type.members.named.keys(), ...dataOf(plan, type).dataKeys];
  if (!keysByGroup(plan).has(types)) keysByGroup(plan).set(types, new Set(types.flatMap(keysOf)));
  return keysByGroup(plan).get(types) as Set<string>;
}

/** Whether a variable that is used as a map is also listened to for "change". */
const hearsChange = (receiver: t.Node): boolean =>
  (bindingOf(receiver)?.references ?? []).some((use) => {
    const access = accessOf(use);
    const listens = access !== undefined && /^(on|bind)$/.test(memberName(access) ?? "");
    return listens && constantString(callOf(access)?.arguments[0]) === "change";
  });

function inspectUnknownAttr(plan: Plan, script: Script, call: Call, callee: Member): void {
  const types = canMapsAround(plan, script);
  const key = constantString(call.arguments[0])?.replace(/\..*/, "") ?? "";
  if (HTML_ATTRIBUTES.test(key) && !keysAround(plan, script).has(key) && meetsOtherAttr(plan, script.file)) return;
  if (hearsChange(callee.object)) answerChangeListener(plan, script);
  if (meetsOtherAttr(plan, script.file) || usesModel(plan, script.file)) {
    const edit = (): void => {
      if (!canMix(plan, script.file) || !meetsLegacyMaps(plan, script.file)) throughHelper(script, call);
    };
    return plan.rewrite(call, types, edit, { suitsLegacy: true });
  }
  inspectAttrCall({ plan, script, call, types, instances: [], isList: false, isKnown: false });
}

/** In a function of an object that has no `attr` itself, `this` can only be the map that was made of it. */
function isThisOfData(receiver: t.Node): boolean {
  const value = receiver.type === "ThisExpression" ? soleValue(receiver) : undefined;
  return value?.kind === "node" && value.node.type === "ObjectExpression" && !propertyNamed(value.node, "attr");
}

/** `.attr()` and `.removeAttr()` on something that we cannot identify. jQuery has the same methods. */
function inspectUnknownAttrs(plan: Plan, script: Script): void {
  if (canMapsAround(plan, script).length === 0) return;
  for (const { call, callee } of [...script.methodCalls("attr"), ...script.methodCalls("removeAttr")]) {
    const mayBeMap = isThisOfData(callee.object) || (isUnknown(callee.object) && !looksLikeElement(callee.object));
    if (mayBeMap) inspectUnknownAttr(plan, script, call, callee);
  }
}

/** A template can call them too, where we do not rewrite. */
function inspectTemplateAttrs(plan: Plan, file: ProjectFile): void {
  const call = file.templates
    .filter(({ text }) => /\b(attr|removeAttr)\b/.test(text))
    .flatMap(readsIn)
    .find(({ isCalled, lookup }) => isCalled && /(^|[./])(attr|removeAttr)$/.test(lookup.key));
  if (!call) return;
  const types = canMapsAround(plan, { file });
  if (types.length > 0 && canMix(plan, file)) addRepair(plan, attrCalls, file);
  else for (const type of types) plan.keep(type, UNKNOWN_ATTR, `${call.lookup.key}() in a template`);
}

export const unknownAttrs: Rule = { findings: [UNKNOWN_ATTR], file: inspectTemplateAttrs, script: inspectUnknownAttrs };
