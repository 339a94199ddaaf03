import {
  canName,
  constantString,
  isCall,
  isClassValue,
  isJQuery,
  memberName,
  parentOf,
  valuesOf,
  type CanClass,
  type ProjectFile,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { copyArgument, listKeys } from "../write/attr-calls.ts";
import { throughHelper } from "../write/attr-helpers.ts";
import { inspectAttrCall } from "./attr-calls.ts";
import { canMapsAround, isCanMap, tieAround } from "./can-maps-around.ts";
import { inspectEagerDefaults } from "./eager-defaults.ts";
import { isListProp } from "./list-props.ts";
import { itemClass } from "./openness.ts";
import type { Answer, Plan } from "./plan.ts";
import { classesAround } from "./related.ts";
import type { Use } from "./uses.ts";
import { readsIn } from "./view.ts";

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

/** The event that is listened to on what a use names. */
function eventOn({ node, name = "", call }: Use): string | undefined {
  if (/^(on|one|bind|addEventListener|listenTo)$/.test(name)) return constantString(call?.arguments[0]);
  const parent = parentOf(node);
  const isListenedTo = isCall(parent) && parent.arguments[0] === node && memberName(parent.callee) === "listenTo";
  return isListenedTo ? constantString(parent.arguments[1]) : undefined;
}

/** A can-list waited for a promise, and a can-map copied an observable, nested data and all. */
function inspectConstruction(plan: Plan, { script }: Use, types: CanClass[], data: t.Node, isList: boolean): void {
  if (isList && isPromised(data)) for (const type of types) plan.keep(type, "legacy-api", "a list made from a promise");
  const values = valuesOf(data);
  const isObservable = values.length > 0 && values.every(isClassValue);
  if (!isList && isObservable) plan.rewrite(data, types, () => copyArgument(script, data), { suitsLegacy: true });
}

/** Plans the calls that only can-map and can-list answer. */
export function inspectCanMapUse(plan: Plan, use: Use): void {
  const { script, node, name = "", call, values } = use;
  if (!use.all("instance", "deep").some(isCanMap)) return;
  const types = [...new Set(use.legacy("instance", "deep").filter(isCanMap))];
  if (types.length === 0) return;
  const isAttr = name === "attr" || name === "removeAttr";
  if (values.some((value) => value.kind === "result" && isJQuery(value.callee))) {
    if (isAttr && call) plan.rewrite(call, types, () => throughHelper(script, call), { suitsLegacy: true });
    return;
  }
  const keep = (what: string): void => types.forEach((type) => plan.keep(type, "legacy-api", what));
  const instances = use.legacy("instance").filter(isCanMap);
  const isList = instances.some(({ family }) => family === "list") || isListProp(node);
  const event = eventOn(use);
  if (event === "change" || (event === "set" && isList) || event?.includes("."))
    types.forEach((type) => plan.keep(type, "change-event", event));
  if (node.type === "NewExpression" && node.arguments[0])
    inspectConstruction(plan, use, types, node.arguments[0], isList);
  if (!use.access || instances.some((type) => type.member(name))) return;
  if (name === "replace" && isPromised(call?.arguments[0])) keep(".replace() with a promise");
  else if (call && LEGACY_METHODS.test(name) && use.isCertain && use.legacy("deep").length === 0) keep(`.${name}()`);
  if (!isAttr) return;
  if (values.some(({ kind }) => kind !== "instance")) tieAround(plan, script);
  if (!call || (name === "removeAttr" && call.arguments.length !== 1)) keep(`.${name} as a value`);
  else inspectAttrCall({ plan, script, call, types, instances, isList });
}

/** What a can-map class has that the legacy DefineMap does not. */
export function inspectCanMapDefinition(plan: Plan, type: CanClass): void {
  for (const { name, role, value } of type.members.all) {
    if (role === "value" && isCall(value) && canName(value.callee) === "compute")
      plan.keep(type, "unsupported-definition", name);
    if (name === "attr" || name === "removeAttr" || name?.startsWith("__"))
      plan.keep(type, "legacy-api", `its own ${name}`);
  }
  if (type.family === "map" && type.statics.named.has("Map"))
    plan.keep(type, "legacy-api", "a static Map for nested data");
  inspectEagerDefaults(plan, type);
  const item = type.family === "list" ? itemClass(type) : undefined;
  if (item) plan.tie([type, item]);
}

/** `CanMap.keys`, and a Control's keys that listen to every change of a map. */
export function inspectUnknownCanMaps(plan: Plan, script: Script): void {
  const types = canMapsAround(plan, script);
  if (types.length === 0) return;
  for (const { call, callee } of script.methodCalls("keys")) {
    if (canName(callee) === "CanMap.keys")
      plan.rewrite(call, types, () => listKeys(script, call), { suitsLegacy: true });
  }
  const hearsChanges = script
    .nodes("StringLiteral")
    .some(({ value }) => /^\{(?!element|window|document)[^}]+\} change$/.test(value));
  if (hearsChanges) for (const type of types) plan.keep(type, "change-event", "change");
}

/** The calls in a template that a list class must go on answering. */
const LIST_CALLS: [Answer, RegExp][] = [
  ["replace", /\.replace\(/],
  ["get", /\.get\(\s*(0|[\w.]*index)\s*\)/i],
  ["item", /\.item\(/],
  ["splice", /\.splice\([^,()]+\)/],
];

/** Templates can call a legacy map's and list's methods too. */
export function inspectTemplateCalls(plan: Plan, file: ProjectFile): void {
  if (file.templates.length === 0) return;
  const answers = LIST_CALLS.filter(([, call]) => file.templates.some(({ text }) => call.test(text)));
  const attrCall = file.templates
    .filter(({ text }) => /\b(attr|removeAttr)\b/.test(text))
    .flatMap(readsIn)
    .find(({ isCalled, lookup }) => isCalled && /(^|[./])(attr|removeAttr)$/.test(lookup.key));
  if (answers.length === 0 && !attrCall) return;
  for (const type of classesAround(plan, file)) {
    if (attrCall && isCanMap(type)) plan.keep(type, "unknown-attr", `${attrCall.lookup.key}() in a template`);
    if (type.family === "list" && type.form !== "bare") for (const [name] of answers) plan.of(type).answers.add(name);
  }
}
