import {
  accessOf,
  callOf,
  canName,
  code,
  externalOf,
  isCall,
  isDiscarded,
  isMerge,
  memberName,
  parentOf,
  valuesOf,
  type Call,
  type Member,
  type Script,
  type t,
  type Transform,
  type Value,
} from "../../src/authoring.ts";
import { FINDINGS } from "./findings.ts";
import { dropImport, importsOf, referencesTo } from "./module-uses.ts";
import { EVENT_METHODS } from "./observable-methods.ts";
import { renameMember } from "./rename.ts";

const MAP_BINDINGS = "can-event-queue/map/map";
const KEPT = /^(addEventListener|removeEventListener|dispatch|listenTo|stopListening|on|off|one|bind|unbind)$/;
/** These tell an element from an observable. */
const FOR_ANY_TARGET = /^(on|off|one|listenTo|stopListening)$/;

const hasEvents = (value: Value): boolean =>
  (value.kind === "prototype" || value.kind === "instance") && /^(map|list)$/.test(value.type.family);

const isAssign = (node: t.Node | undefined): node is Call =>
  isMerge(node) || (isCall(node) && /deep-assign/.test(externalOf(node.callee)?.module ?? ""));

const isElement = (value: Value): boolean =>
  value.kind === "element" || (value.kind === "external" && value.module === "") || value.kind === "result";

/** `assign(target, canEvent)` copies nothing from the new mixin, which is a function to call. False if nothing is left. */
function rewriteMixing(script: Script, call: Call, mixin: t.Node): boolean {
  const [target, ...sources] = call.arguments;
  if (!target || sources.length !== 1) {
    script.replace(mixin, code`${mixin}({})`);
    return true;
  }
  const targets = valuesOf(target);
  if (targets.length === 0 || !targets.every(hasEvents)) {
    script.replace(call, code`${mixin}(${target})`);
  } else {
    // Maps and lists have these methods, in versions that also bind their getters.
    if (isDiscarded(call)) script.statements.remove(parentOf(call) as t.Node);
    else script.replace(call, target);
  }
  for (const record of script.module.imports.filter(({ names }) =>
    names.some(({ local }) => "name" in call.callee && local.name === call.callee.name),
  ))
    dropImport(script, record);
  return targets.length === 0 || !targets.every(hasEvents);
}

function rewriteMethod(script: Script, access: Member): void {
  const written = memberName(access) ?? "";
  const name = Object.hasOwn(EVENT_METHODS, written) ? (EVENT_METHODS[written] ?? written) : written;
  if (!KEPT.test(name)) return script.report(access, FINDINGS.eventApi);
  const borrowed = accessOf(access);
  const target = borrowed && callOf(borrowed)?.arguments[0];
  const isForElement = target !== undefined && !FOR_ANY_TARGET.test(name) && valuesOf(target).some(isElement);
  const mayBeElement =
    target !== undefined &&
    !FOR_ANY_TARGET.test(name) &&
    /\b(el|elem|element|node)$|El(ement)?$/.test(script.source(target));
  const forElement = /^(add|bind)/.test(name) ? "on" : /^(remove|unbind)/.test(name) ? "off" : undefined;
  const newName = isForElement || mayBeElement ? forElement : name;
  if (newName === undefined) script.report(access, FINDINGS.eventApi);
  else if (newName !== written) renameMember(access, newName);
}

/** False if the use is gone. */
function rewriteUse(script: Script, use: t.Node): boolean {
  const [parent, access] = [parentOf(use), accessOf(use)];
  if (isAssign(parent) && parent.arguments[0] !== use) return rewriteMixing(script, parent, use);
  if (access) rewriteMethod(script, access);
  else if (/^(AssignmentExpression|CallExpression|SpreadElement)$/.test(parent?.type ?? "")) script.after(use, "({})");
  else script.report(use, FINDINGS.eventApi);
  return true;
}

export const eventQueue: Transform = {
  name: "can-event/event-queue",
  version: 4,
  summary: "The can-event mixin becomes can-event-queue's",
  script(script) {
    for (const record of importsOf(script, "can-event").filter(({ literal }) => script.canEdit(literal))) {
      const isNamed = record.names.some(({ imported }) => imported !== "default" && imported !== "*");
      const isLeft =
        isNamed ||
        referencesTo(record)
          .map((use) => rewriteUse(script, use))
          .includes(true);
      if (isLeft) script.imports.move(record, MAP_BINDINGS);
      else dropImport(script, record);
      if (record.names.some(({ imported }) => !KEPT.test(imported) && isNamed))
        script.report(record.literal, FINDINGS.eventApi);
    }
    for (const member of script.members("event"))
      if (canName(member) === "event") script.report(member, FINDINGS.eventApi);
  },
};
