import {
  canName,
  isCall,
  isMerge,
  classesIn,
  classesOf,
  code,
  isFunction,
  keyName,
  literalOf,
  memberName,
  parentOf,
  returnsOf,
  scriptOf,
  soleValue,
  startOf,
  stringValue,
  viewModelOf,
  type CanClass,
  type ClassMember,
  type Transform,
  type t,
} from "../../src/authoring.ts";
import { firstTime, renameKey } from "../common/members.ts";
import { aliasesOf } from "./aliases.ts";
import { isVersion2Class } from "./era.ts";
import { findings } from "./findings.ts";
import { CAN_MAP, localFor, STACHE } from "./locals.ts";
import { textTemplateOf } from "./mustache.ts";

function rewriteTemplate(component: CanClass): void {
  const option = component.members.named.get("template");
  if (!option || component.members.named.has("view") || !firstTime(option.node)) return;
  const { node, value } = option;
  const script = scriptOf(node);
  renameKey(node, "view", textTemplateOf(component) ? code`${localFor(script, STACHE, node)}(${value})` : undefined);
  if (component.member("leakScope")) return;
  const startsLine = /\n\s*$/.test(script.text.slice(startOf(parentOf(node) ?? node), startOf(node)).slice(-200));
  const at = script.statements.startWithComments(node);
  script.insert(at, startsLine ? code`leakScope: true,\n` : "leakScope: true, ");
}

const isPlainObject = (node: t.Node): boolean =>
  literalOf(node)?.type === "ObjectExpression" ||
  isMerge(node) ||
  (isCall(node) && /^(extend|simpleExtend)$/.test(canName(node.callee) ?? ""));

function rewriteViewModel({ node, value, name }: ClassMember): void {
  const script = scriptOf(node);
  if (isPlainObject(value))
    return renameKey(node, "ViewModel", code`${localFor(script, CAN_MAP, node)}.extend(${value})`);
  const known = soleValue(value);
  const written = value.type === "Identifier" ? value.name : memberName(value);
  const isClass =
    known?.kind === "class" || (known?.kind !== "node" && known?.kind !== "instance" && /^[A-Z]/.test(written ?? ""));
  if (isClass) return renameKey(node, "ViewModel");
  if (name === "scope") renameKey(node, "viewModel");
  const fn = literalOf(value);
  for (const result of isFunction(fn) ? returnsOf(fn) : []) {
    if (!isPlainObject(result) && classesOf(result, "class").length === 0) continue;
    const details = { what: "a viewModel function that returns a type or a plain object", advice: "Return a new map." };
    scriptOf(result).report(result, findings.componentOption, details);
  }
}

/** `title: "@"` stood for the attribute's text, or `null` without one. CanJS 3 passes every attribute anyway. */
function rewriteAttributeDefaults(component: CanClass): void {
  const members = viewModelOf(component)?.lineage.flatMap((type) => type.members.all) ?? [];
  for (const { value } of members) if (stringValue(value) === "@") scriptOf(value).replace(value, "null");
}

/** A component's `scope` is its `viewModel`, and only that name lasts. */
function renameScope(component: CanClass): void {
  const { node } = component;
  const script = scriptOf(node);
  for (const member of script.nodesIn(node, "MemberExpression")) {
    const isScope = memberName(member) === "scope" && !member.computed;
    if (isScope && classesOf(member.object, "events", "instance").includes(component))
      script.replace(member.property, "viewModel");
  }
  const events = component.members.named.get("events")?.value;
  for (const handler of events?.type === "ObjectExpression" ? events.properties : []) {
    const key = keyName(handler) ?? "";
    if (/\{scope[.}]/.test(key)) renameKey(handler, key.replace(/\{scope(?=[.}])/g, "{viewModel"));
  }
}

export const componentOptions: Transform = {
  name: "can-component/options",
  version: 3,
  summary: "Writes template and viewModel as view and ViewModel, and keeps leakScope's old default",
  aliases: ["can-component-rename/can-component-rename", ...aliasesOf("can-component")],
  script(script) {
    for (const component of classesIn(script).filter(({ api }) => api === "component")) {
      if (!isVersion2Class(component)) continue;
      const { named, opaque } = component.members;
      rewriteTemplate(component);
      const option = named.get("scope") ?? named.get("viewModel");
      if (option && firstTime(option.node)) rewriteViewModel(option);
      rewriteAttributeDefaults(component);
      renameScope(component);
      const simple = named.get("simpleHelpers")?.node;
      const advice = "Move them to helpers, where observable arguments come as computes, or to the view-model.";
      if (simple) scriptOf(simple).report(simple, findings.componentOption, { what: "simpleHelpers", advice });
      for (const options of opaque) {
        const details = {
          what: "all of 2.3's options, and these are built at run time",
          advice: "Give them view, ViewModel and leakScope: true.",
        };
        scriptOf(options).report(options, findings.componentOption, details);
      }
    }
  },
};
