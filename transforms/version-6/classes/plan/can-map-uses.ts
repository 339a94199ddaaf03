import {
  canName,
  classesIn,
  constantString,
  isCall,
  isDiscarded,
  isJQuery,
  isMember,
  literalOf,
  memberName,
  memoize,
  parentOf,
  valuesOf,
  type Call,
  type CanClass,
  type ProjectFile,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { findingKind } from "../findings.ts";
import * as write from "../write/attr-calls.ts";
import { rename } from "../write/list-calls.ts";
import { isListProp } from "./list-uses.ts";
import { feed, feedData, itemClass, open } from "./openness.ts";
import type { Plan } from "./plan.ts";
import { anyScriptAround, classesAround } from "./related.ts";
import { isUnknown, type Use } from "./uses.ts";
import { readsIn } from "./view.ts";

const LEGACY_METHODS =
  /^(compute|each|delegate|undelegate|backup|restore|isDirty|errors|isResolved|isPending|isRejected|_\w+)$/;
/** A can-map kept its data apart from its methods, and an ObservableObject does not. */
const METHOD_NAMES = /^(get|set|on|off|bind|unbind|assign|update|serialize|dispatch|forEach|listenTo|constructor)$/;
const HTML_ATTRIBUTES =
  /^(href|src|class|style|for|rel|target|disabled|checked|selected|readonly|tabindex|role|alt|(data|aria)-.*)$/;

const isCanMap = ({ api }: CanClass): boolean => api === "can-map";
const usesModel = anyScriptAround((script) => classesIn(script).some(({ base }) => base.name.startsWith("Model")));
const canMapsAround = (plan: Plan, { file }: Script): CanClass[] => canMapsAmong(classesAround(plan, file));
const canMapsAmong = memoize((types: readonly CanClass[]) => types.filter(isCanMap));
const tiedGroups = memoize<Plan, Set<CanClass[]>>(() => new Set());

/** Nested data may be an instance of any can-map class, and no call suits both a can-map and an ObservableObject. */
function tieAround(plan: Plan, script: Script): void {
  const types = canMapsAround(plan, script);
  if (tiedGroups(plan).has(types)) return;
  tiedGroups(plan).add(types);
  plan.tie(types);
  if (usesModel(plan, script.file))
    for (const type of types) plan.keep(type, "legacy-api", ".attr() on data that may be a can.Model");
}

/** What the one argument of `.attr(x)` is: the keys to merge, or the key to read. Undefined if the code does not show. */
function argumentKind(call: Call, argument: t.Node): "data" | "key" | undefined {
  const values = valuesOf(argument).filter(({ kind }) => kind !== "unknown" && kind !== "deep");
  const isKey = (value: (typeof values)[number]): boolean =>
    value.kind === "primitive" || (value.kind === "node" && !/^(Object|Array)Expression$/.test(value.node.type));
  if (values.length > 0) return values.every(isKey) ? "key" : "data";
  return isDiscarded(call) ? "data" : undefined;
}

function inspectAttr(plan: Plan, use: Use, call: Call, types: CanClass[], isList: boolean): void {
  const { script } = use;
  const [first, second] = call.arguments;
  const instances = use.legacy("instance").filter(isCanMap);
  const rewrite = (apply: () => void): void => plan.rewrite(call, types, apply);
  if (call.arguments.some(({ type }) => type === "SpreadElement"))
    return types.forEach((type) => plan.keep(type, "legacy-api", ".attr(...)"));
  if (!first) return rewrite(() => rename(script, call, "get"));
  const path =
    first.type === "NumericLiteral"
      ? String(first.value)
      : literalOf(first) === first
        ? constantString(first)
        : undefined;
  const kind = path === undefined ? argumentKind(call, first) : "key";
  if (path?.split(".").some((key) => METHOD_NAMES.test(key)))
    return types.forEach((type) => plan.keep(type, "reserved-name", path));
  if (kind === "data" && (!second || second.type === "BooleanLiteral")) {
    for (const type of instances) feed(plan, type, first);
    return rewrite(() => write.merge(script, call));
  }
  for (const type of instances) {
    if (path === undefined) open(plan, type);
    else if (second && !path.includes(".") && type.family === "map") feedData(plan, type, path, second);
    else plan.of(type).dataKeys.add(path.replace(/\..*/, ""));
  }
  if (second) return rewrite(() => write.assignKey(script, call, path, isList));
  rewrite(() => {
    write.readKey(script, call, path, isList);
    if (kind === undefined && !isList) script.report(first, findingKind("attr-argument"));
  });
}

/** Whether a list is to be filled from a promise, as only a can-list can be. */
const isPromised = (node: t.Node | undefined): boolean =>
  node !== undefined &&
  (valuesOf(node).some(({ kind }) => kind === "promise") ||
    (isCall(node) &&
      /^(findAll|getList|ajax|getJSON|then|Deferred|fetch)$/.test(
        memberName(node.callee) ?? canName(node.callee) ?? "",
      )));

/** Plans the calls that only can-map and can-list answer. */
export function inspectCanMapUse(plan: Plan, use: Use): void {
  const { script, node, name = "", call } = use;
  const types = [...new Set(use.legacy("instance", "deep").filter(isCanMap))];
  if (types.length === 0 || use.values.some((value) => value.kind === "result" && isJQuery(value.callee))) return;
  const keep = (what: string): void => types.forEach((type) => plan.keep(type, "legacy-api", what));
  const parent = parentOf(node);
  const isList = use.legacy("instance").some(({ family }) => family === "list") || isListProp(node);
  const listener =
    isCall(parent) && parent.arguments[0] === node && memberName(parent.callee) === "listenTo"
      ? parent.arguments[1]
      : undefined;
  const event = constantString(/^(on|one|bind|addEventListener|listenTo)$/.test(name) ? call?.arguments[0] : listener);
  if (event === "change" || (event === "set" && isList) || event?.includes("."))
    types.forEach((type) => plan.keep(type, "change-event", event));
  if (isList && isPromised(node.type === "NewExpression" ? node.arguments[0] : undefined))
    keep("a list made from a promise");
  if (!use.access || use.legacy("instance").some((type) => type.member(name))) return;
  if (name === "replace" && isPromised(call?.arguments[0])) keep(".replace() with a promise");
  else if (call && LEGACY_METHODS.test(name) && use.isCertain && use.legacy("deep").length === 0) keep(`.${name}()`);
  if (name !== "attr" && name !== "removeAttr") return;
  if (use.values.some(({ kind }) => kind !== "instance")) tieAround(plan, script);
  if (!call || (name === "removeAttr" && call.arguments.length !== 1)) keep(`.${name} as a value`);
  else if (name === "attr") inspectAttr(plan, use, call, types, isList);
  else plan.rewrite(call, types, () => write.removeKey(script, call, isList));
}

/** What a can-map class has that the legacy DefineMap does not. */
export function inspectCanMapDefinition(plan: Plan, type: CanClass): void {
  for (const { name, role, value } of type.members.all) {
    if (role === "value" && isCall(value) && canName(value.callee) === "compute")
      plan.keep(type, "unsupported-definition", name);
    if (name === "attr" || name === "removeAttr" || name?.startsWith("__"))
      plan.keep(type, "legacy-api", `its own ${name}`);
  }
  const item = type.family === "list" ? itemClass(type) : undefined;
  if (item) plan.tie([type, item]);
}

const looksLikeElement = (script: Script, node: t.Node): boolean =>
  /(^|\.)(\$\w*|el|elem|element|target)$|^\$|\.(find|closest|parent|children|eq|first|last|select(All)?|append)\(/.test(
    script.source(node),
  );

function inspectUnknownAttr(plan: Plan, script: Script, call: Call): void {
  const types = canMapsAround(plan, script);
  const key = constantString(call.arguments[0])?.replace(/\..*/, "");
  const holders = key === undefined ? [] : types.filter((type) => type.member(key) ?? plan.of(type).dataKeys.has(key));
  if (holders.length === 0 && HTML_ATTRIBUTES.test(key ?? "")) return;
  const what = `${script.source(call.callee).replace(/\s+/g, "").slice(-40)}()`;
  const canAnswer =
    holders.length > 0 && memberName(call.callee) === "attr" && holders.every(({ form }) => form !== "bare");
  if (!canAnswer || isMember(parentOf(call))) return types.forEach((type) => plan.keep(type, "unknown-attr", what));
  for (const holder of holders) plan.of(holder).answers.add("attr");
  plan.whenConverted(script.file, types, () => script.report(call, findingKind("unknown-map")));
}

/** `.attr()` on something that we cannot identify: jQuery has the same methods. Also `CanMap.keys`, and Control keys. */
export function inspectUnknownCanMaps(plan: Plan, script: Script): void {
  const types = canMapsAround(plan, script);
  if (types.length === 0) return;
  for (const { call, callee } of [...script.methodCalls("attr"), ...script.methodCalls("removeAttr")]) {
    if (isUnknown(callee.object) && !looksLikeElement(script, callee.object)) inspectUnknownAttr(plan, script, call);
  }
  for (const { call, callee } of script.methodCalls("keys")) {
    if (canName(callee) === "CanMap.keys")
      plan.rewrite(call, types, () => write.listKeys(script, call), { suitsLegacy: true });
  }
  const changeKey = script
    .nodes("StringLiteral")
    .find(({ value }) => /^\{(?!element|window|document)[^}]+\} change$/.test(value));
  if (changeKey) for (const type of types) plan.keep(type, "change-event", "change");
}

/** Templates can call a legacy map's and list's methods too. */
export function inspectTemplateCalls(plan: Plan, file: ProjectFile): void {
  for (const template of file.templates.filter(({ text }) => /\b(attr|removeAttr|replace)\b/.test(text))) {
    for (const { lookup } of readsIn(template).filter(({ isCalled }) => isCalled)) {
      for (const type of classesAround(plan, file)) {
        if (isCanMap(type) && /(^|[./])(attr|removeAttr)$/.test(lookup.key))
          plan.keep(type, "unknown-attr", `${lookup.key}() in a template`);
        if (type.family === "list" && type.form !== "bare" && lookup.key.endsWith(".replace"))
          plan.of(type).answers.add("replace");
      }
    }
  }
}
