import {
  canName,
  code,
  isCall,
  isClassValue,
  isJQuery,
  memberName,
  valuesOf,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { isListProp } from "../lists/recognition.ts";
import { isCanMap } from "./around.ts";
import { ATTR_ARGUMENT, inspectAttrCall } from "./attr-calls.ts";
import { throughHelper } from "./attr-helpers.ts";
import { inspectLegacyEvent } from "./change-events.ts";

const LEGACY_METHODS =
  /^(compute|each|delegate|undelegate|backup|restore|isDirty|errors|isResolved|isPending|isRejected|_\w+)$/;

/** Whether a list is to be filled from a promise, as only a can-list can be. */
const isPromised = (node: t.Node | undefined): boolean =>
  node !== undefined &&
  (valuesOf(node).some(({ kind }) => kind === "promise") ||
    (isCall(node) &&
      /^(findAll|getList|ajax|getJSON|then|Deferred|fetch)$/.test(
        memberName(node.callee) ?? canName(node.callee) ?? "",
      )));

function copyArgument(script: Script, data: t.Node): void {
  script.replace(data, code`${script.imports.use("Reflect", data)}.serialize(${data})`);
}

/** A can-list waited for a promise, and a can-map copied an observable, nested data and all. */
function inspectConstruction(plan: Plan, { script }: Use, types: CanClass[], data: t.Node, isList: boolean): void {
  if (isList && isPromised(data)) for (const type of types) plan.keep(type, LEGACY_API, "a list made from a promise");
  const values = valuesOf(data);
  const isInstance = values.length > 0 && values.every(isClassValue);
  if (!isList && isInstance) plan.rewrite(data, types, () => copyArgument(script, data), { suitsLegacy: true });
}

/** Plans the calls that only can-map and can-list answer. */
function inspectCanMapUse(plan: Plan, use: Use): void {
  const { script, node, name = "", call, values } = use;
  if (!use.all("instance", "deep").some(isCanMap)) return;
  const types = [...new Set(use.legacy("instance", "deep").filter(isCanMap))];
  if (types.length === 0) return;
  const isAttr = name === "attr" || name === "removeAttr";
  if (values.some((value) => value.kind === "result" && isJQuery(value.callee))) {
    if (isAttr && call) plan.rewrite(call, types, () => throughHelper(script, call), { suitsLegacy: true });
    return;
  }
  const keep = (what: string): void => types.forEach((type) => plan.keep(type, LEGACY_API, what));
  const instances = use.legacy("instance").filter(isCanMap);
  const isList = instances.some(({ family }) => family === "list") || isListProp(node);
  inspectLegacyEvent(plan, use, types, isList);
  if (node.type === "NewExpression" && node.arguments[0])
    inspectConstruction(plan, use, types, node.arguments[0], isList);
  if (!use.access || instances.some((type) => type.member(name))) return;
  if (call && LEGACY_METHODS.test(name) && use.isCertain && use.legacy("deep").length === 0) keep(`.${name}()`);
  if (!isAttr) return;
  const isKnown = values.every((value) => value.kind === "instance" && !value.type.base.name.startsWith("Model"));
  if (!call || (name === "removeAttr" && call.arguments.length !== 1)) keep(`.${name} as a value`);
  else inspectAttrCall({ plan, script, call, types, instances, isList, isKnown });
}

export const canMapUses: Rule = { findings: [ATTR_ARGUMENT], use: inspectCanMapUse };
