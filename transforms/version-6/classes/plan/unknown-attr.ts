import {
  bindingOf,
  accessOf,
  callOf,
  constantString,
  isCanModule,
  memberName,
  memoize,
  type Call,
  type CanClass,
  type Member,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { throughHelper } from "../write/attr-helpers.ts";
import { inspectAttrCall } from "./attr-calls.ts";
import { canMapsAround, tieAround, usesModel } from "./can-maps-around.ts";
import type { Plan } from "./plan.ts";
import { anyScriptAround } from "./related.ts";
import { isUnknown, looksLikeElement } from "./uses.ts";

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
  const keysOf = (type: CanClass): string[] => [...type.members.named.keys(), ...plan.of(type).dataKeys];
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
  if (hearsChange(callee.object)) return types.forEach((type) => plan.keep(type, "change-event", "change"));
  if (meetsOtherAttr(plan, script.file) || usesModel(plan, script.file)) {
    return plan.rewrite(call, types, () => throughHelper(script, call), { suitsLegacy: true });
  }
  tieAround(plan, script);
  // They share one fate now, so one of them stands for all.
  inspectAttrCall({ plan, script, call, types: types.slice(0, 1), instances: [], isList: false });
}

/** `.attr()` and `.removeAttr()` on something that we cannot identify. jQuery has the same methods. */
export function inspectUnknownAttrs(plan: Plan, script: Script): void {
  if (canMapsAround(plan, script).length === 0) return;
  for (const { call, callee } of [...script.methodCalls("attr"), ...script.methodCalls("removeAttr")]) {
    if (isUnknown(callee.object) && !looksLikeElement(callee.object)) inspectUnknownAttr(plan, script, call, callee);
  }
}
