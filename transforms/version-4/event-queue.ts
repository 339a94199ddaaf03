import {
  accessOf,
  bindingOf,
  canName,
  code,
  externalOf,
  globalName,
  isCall,
  isDiscarded,
  isMerge,
  isRepeatable,
  memberName,
  parentOf,
  scriptOf,
  valuesOf,
  type Call,
  type Member,
  type Script,
  type t,
  type Transform,
  type Value,
} from "../../src/authoring.ts";
import { callWithThis, standsAlone } from "../common/expressions.ts";
import { renameMember } from "../common/members.ts";
import { dropImport, importsOf, usesOfImport } from "../common/references.ts";
import { canEvent } from "../compat/parts/retired/can-event.ts";
import { replaceByHelper } from "../compat/replace-import.ts";
import { isElement } from "../version-3/jquery-objects.ts";
import { getsEventHelper, QUEUE_METHOD } from "./event-helper.ts";
import { EVENT_METHODS } from "./event-methods.ts";
import { FINDINGS } from "./findings.ts";

export const MAP_BINDINGS = "can-event-queue/map/map";

const hasEvents = (value: Value): boolean =>
  (value.kind === "prototype" || value.kind === "instance") && /^(map|list)$/.test(value.type.family);

const isAssign = (node: t.Node | undefined): node is Call =>
  isMerge(node) || (isCall(node) && /deep-assign/.test(externalOf(node.callee)?.module ?? ""));

const isObject = ({ kind }: Value): boolean => /^(node|object|instance|class|prototype|deep)$/.test(kind);

const isDomTarget = (target: t.Node): boolean =>
  isElement(target) ||
  valuesOf(target).some((value) => value.kind === "element" || /^document\b/.test(globalName(value) ?? "")) ||
  /^(document\.|\$\(.*\)\[0\]$)|\b(el|elem|element)$|[a-z]El(ement)?$/.test(scriptOf(target).source(target));

/** `trigger` fired a DOM event on an element, and dispatched on anything else. False if the mixin is no longer used. */
function rewriteTrigger(script: Script, access: Member): boolean {
  const call = callWithThis(access);
  const [target, event, data] = call?.arguments ?? [];
  const values = target ? valuesOf(target) : [];
  const isOnObject = values.length > 0 && values.every(isObject);
  // can-dom-events has no place for an event's own arguments.
  const canFire = call && target && event && !data && !isOnObject && (isDomTarget(target) || isRepeatable(target));
  const domEvents = canFire && script.imports.module("can-dom-events", "domEvents", access);
  if (domEvents && isDomTarget(target)) {
    script.replace(call.callee, `${domEvents}.dispatch`);
    return false;
  }
  if (domEvents) {
    const given = code`(${target}, ${event})`;
    const either = code`${target}.dispatchEvent ? ${domEvents}.dispatch${given} : ${access.object}.dispatch.call${given}`;
    script.replace(call, standsAlone(call) ? either : code`(${either})`);
    return true;
  }
  if (!isOnObject) script.report(access, FINDINGS.eventApi);
  renameMember(access, "dispatch");
  return true;
}

/** `assign(target, canEvent)` copies nothing from the new mixin, which is a function to call. False if nothing is left. */
function rewriteMixing(script: Script, call: Call, mixin: t.Node): boolean {
  const [target, ...sources] = call.arguments;
  if (!target || sources.length !== 1) {
    script.replace(mixin, code`${mixin}({})`);
    return true;
  }
  const targets = valuesOf(target);
  // Maps and lists have these methods already, in versions that also bind their getters.
  const isNeeded = targets.length === 0 || !targets.every(hasEvents);
  if (isNeeded) script.replace(call, code`${mixin}(${target})`);
  else if (isDiscarded(call)) script.statements.remove(parentOf(call) as t.Node);
  else script.replace(call, target);
  const assign = bindingOf(call.callee);
  if (assign?.kind === "import") script.imports.removeIfUnused(assign);
  return isNeeded;
}

function rewriteMethod(script: Script, access: Member): void {
  const written = memberName(access) ?? "";
  const name = Object.hasOwn(EVENT_METHODS, written) ? (EVENT_METHODS[written] ?? written) : written;
  if (!QUEUE_METHOD.test(name)) script.report(access, FINDINGS.eventApi);
  else if (name !== written) renameMember(access, name);
}

/** False if the use is gone. */
function rewriteUse(script: Script, use: t.Node): boolean {
  const [parent, access] = [parentOf(use), accessOf(use)];
  if (isAssign(parent) && parent.arguments[0] !== use) return rewriteMixing(script, parent, use);
  if (access && memberName(access) === "trigger") return rewriteTrigger(script, access);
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
      if (getsEventHelper(script, record)) {
        replaceByHelper(record, canEvent);
        continue;
      }
      const isNamed = record.names.some(({ imported }) => imported !== "default" && imported !== "*");
      const isLeft =
        isNamed ||
        usesOfImport(record)
          .map((use) => rewriteUse(script, use))
          .includes(true);
      if (isLeft) script.imports.move(record, MAP_BINDINGS);
      else dropImport(script, record);
      if (record.names.some(({ imported }) => !QUEUE_METHOD.test(imported) && isNamed))
        script.report(record.literal, FINDINGS.eventApi);
    }
    for (const member of script.members("event"))
      if (canName(member) === "event") script.report(member, FINDINGS.eventApi);
  },
};
