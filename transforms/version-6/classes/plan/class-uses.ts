import {
  accessOf,
  assignedValues,
  assignmentTo,
  callOf,
  canName,
  classAt,
  code,
  isMember,
  isRepeatable,
  memberName,
  connectionsIn,
  exportsOf,
  externalOf,
  isCanModule,
  isDiscarded,
  isInvocation,
  isMerge,
  keyName,
  parentOf,
  type CanClass,
  type Member,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { findingKind } from "../findings.ts";
import { classesAround } from "./related.ts";
import { functionOf } from "./functions.ts";
import { feed, itemClass, open } from "./openness.ts";
import type { Plan } from "./plan.ts";
import type { Use } from "./uses.ts";

const LEGACY_STATICS =
  /^(setup|instance|constructorExtends|ReturnValue|defaults|definitions|fullName|renderer|Control|keys)$/;
const LEGACY_PROTOTYPE = /^(setup|define|tag|view|template|events|helpers|ViewModel|viewModel)$/;
const TYPE_EVENTS = /^(on|off|one|bind|unbind|dispatch|listenTo|addEventListener)$/;
const LEGACY_PLUGINS =
  /^(can-define-(backup|stream|validate)|can-map-(?!define))|^(define(Backup|Stream)|makeMapCompat|define$)/;

/** Notes that query logic, a store or a service reads a class's schema and makes instances of it. */
function markQueried(plan: Plan, type: CanClass | undefined): void {
  open(plan, type);
  const item = type?.family === "list" ? itemClass(type) : type;
  for (const one of item?.lineage ?? []) plan.of(one).queried = true;
}

export function inspectConnections(plan: Plan, script: Script): void {
  for (const { objectType, arrayType } of connectionsIn(script))
    [objectType, arrayType].forEach((type) => markQueried(plan, type));
}

function inspectArgument(
  plan: Plan,
  type: CanClass,
  call: t.CallExpression | t.NewExpression | t.OptionalCallExpression,
): void {
  const callee = externalOf(call.callee);
  const module = callee?.module ?? "";
  const plugin = [module, callee?.name ?? ""].find((name) => LEGACY_PLUGINS.test(name));
  // can-define-stream-kefir and its like are also made by a call.
  const made = isInvocation(call.callee) ? externalOf(call.callee.callee)?.module : undefined;
  if (plugin ?? LEGACY_PLUGINS.test(made ?? "")) plan.keep(type, "legacy-api", plugin ?? made);
  else if (isCanModule(module)) markQueried(plan, type);
}

/** Whether a class that stands here can be constructed, or extended, by code that we do not see. */
function escapes(node: t.Node): boolean {
  const parent = parentOf(node);
  if (!parent || exportsOf(node).length > 0 || isDiscarded(node) || accessOf(node)) return false;
  if (parent.type === "ObjectProperty" || parent.type === "ArrayExpression") {
    const holders = [
      parentOf(parent),
      parentOf(parentOf(parent)),
      parentOf(parentOf(parentOf(parent))),
      parentOf(parentOf(parentOf(parentOf(parent)))),
    ];
    const isInDefinition = holders.some(
      (holder) => holder && (classAt(holder)?.form === "extend" || keyName(holder) === "ViewModel"),
    );
    return !isInDefinition && !/^([tT]ype|Default|Value)$/.test(keyName(parent) ?? "");
  }
  if (isInvocation(parent))
    return parent.callee !== node && !functionOf(parent.callee) && canName(parent.callee)?.startsWith("type.") !== true;
  return false;
}

/** A can-map class had a `List` of its instances without defining one. */
function inspectImpliedList(plan: Plan, type: CanClass, list: Member): void {
  const isDefined = assignedValues(type.as("class"), "List", list).length > 0;
  const extension = memberName(accessOf(list)) === "extend" ? callOf(accessOf(list) as Member) : undefined;
  if (extension && !classAt(extension)) plan.keep(type, "legacy-api", `the ${type.name}.List that can-map defines`);
  else if (!isDefined) {
    plan.of(type).impliesList = true;
    open(plan, type);
  }
}

function inspectStaticUse(plan: Plan, use: Use, type: CanClass, name: string): void {
  const { script, node, call, access } = use;
  if (type.api === "can-map" && name === "defaults") return plan.keep(type, "legacy-api", `${type.name}.defaults`);
  if (type.staticMember(name)) return;
  if (type.api === "can-map" && name === "List" && access) return inspectImpliedList(plan, type, access);
  if (name === "extend" && !(call && classAt(call))) plan.keep(type, "runtime-extend");
  else if (LEGACY_STATICS.test(name) && !(access && assignmentTo(access)))
    plan.keep(type, "legacy-api", `${type.name}.${name}`);
  else if (TYPE_EVENTS.test(name)) for (const one of type.lineage) plan.of(one).hasTypeEvents = true;
  else if (name === "newInstance" && call && type.family !== "component") {
    feed(plan, type, call.arguments[0]);
    plan.rewrite(call, use.legacy("class"), () => script.replace(call.callee, `new ${script.source(node)}`), {
      suitsLegacy: true,
    });
  } else if (name === "newInstance") plan.keep(type, "legacy-api", name);
}

export function inspectClassUse(plan: Plan, use: Use): void {
  const { script, node, name } = use;
  const parent = parentOf(node);
  for (const type of use.all("class")) {
    if (node !== type.node) plan.of(type).references.push(node);
    // As the type of a prop or an item, it is serialized with its holder.
    plan.of(type).isListed ||= parent?.type === "ObjectProperty" || parent?.type === "ArrayExpression";
    if (name !== undefined) inspectStaticUse(plan, use, type, name);
    else if (isInvocation(parent) && parent.callee === node) {
      if (parent.type === "NewExpression")
        feed(plan, type.family === "component" ? undefined : type, parent.arguments[0]);
      else if (parent.arguments.length === 0)
        plan.rewrite(parent, use.legacy("class"), () => script.before(parent, "new "), { suitsLegacy: true });
      else if (!classAt(parent)) plan.keep(type, "runtime-extend");
    } else if (isInvocation(parent)) inspectArgument(plan, type, parent);
    else if (parent && "superClass" in parent && !classAt(parent)) plan.keep(type, "runtime-extend");
    if (type.family !== "component" && escapes(node)) open(plan, type);
  }
}

export function inspectPrototypeUse(plan: Plan, use: Use): void {
  const { access, name = "", node, script } = use;
  for (const type of use.legacy("prototype")) {
    const assigned = access && assignmentTo(access)?.right;
    const call = access && accessOf(access) && callOf(accessOf(access) as t.Node);
    if (type.family === "component" || LEGACY_PROTOTYPE.test(name))
      plan.keep(type, "legacy-api", `${type.name}.prototype`);
    else if (assigned && (name === "init" || !(functionOf(assigned) ?? isInvocation(assigned))))
      plan.keep(type, "runtime-definition", `prototype.${name}`);
    else if (assigned) plan.of(type).lateMethods.add(name);
    else if (
      isMerge(parentOf(node)) ||
      (isInvocation(parentOf(node)) && externalOf((parentOf(node) as t.CallExpression).callee)?.name === "define")
    ) {
      plan.keep(type, "runtime-definition", `what is added to ${type.name}.prototype`);
    } else if (name === "init" && !type.member("init")) {
      // Every legacy class had an empty init, and the new ones have none.
      if (!call || !isDiscarded(call)) plan.keep(type, "legacy-api", "prototype.init");
      else plan.rewrite(call, [type], () => script.statements.remove(parentOf(call) as t.Node), { suitsLegacy: true });
    }
  }
}

/** Code that reads a class's definitions finds them in another shape, and only once the class is first used. */
export function inspectInternals(plan: Plan, script: Script): void {
  for (const read of script.members("_define")) {
    const types = classesAround(plan, script.file).filter(({ api }) => api === "define");
    const Type = isMember(read.object) && memberName(read.object) === "prototype" ? read.object.object : undefined;
    plan.whenConverted(script.file, types, () => script.report(read, findingKind("class-internals")));
    if (!Type || !isRepeatable(Type) || parentOf(read)?.type === "SequenceExpression") continue;
    const finalize = (): string => `${script.imports.use("Reflect", read)}.getSchema(${script.source(Type)})`;
    plan.rewrite(read, types, () => script.replace(read, code`(${finalize()}, ${read})`), { suitsLegacy: true });
  }
}
