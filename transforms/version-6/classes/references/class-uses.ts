import {
  accessOf,
  assignmentTo,
  canName,
  classAt,
  exportsOf,
  externalOf,
  isCanModule,
  isDiscarded,
  isInvocation,
  keyName,
  memoize,
  packageOf,
  parentOf,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { functionOf } from "../code/functions.ts";
import { classFacts } from "../core/class-facts.ts";
import { isLegacy } from "../core/kinds.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API, RUNTIME_EXTEND } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { markQueried } from "../data/connections.ts";
import { feed, open } from "../data/flow.ts";
import { noteGivenInit } from "../data/given-init.ts";
import { isValidator, validation } from "./validation.ts";

/** The expressions that name a class. */
export const referencesOf = classFacts((): t.Node[] => []);

const LEGACY_STATICS =
  /^(setup|instance|constructorExtends|ReturnValue|defaults|definitions|fullName|renderer|Control|keys)$/;

const LEGACY_PLUGINS =
  /^(can-define-(backup|stream)|can-map-(?!define))|^(define(Backup|Stream)|makeMapCompat|define$)/;

function inspectArgument(
  plan: Plan,
  type: CanClass,
  call: t.CallExpression | t.NewExpression | t.OptionalCallExpression,
): void {
  if (isValidator(call.callee)) return;
  const callee = externalOf(call.callee);
  const module = callee?.module ?? "";
  const plugin = [module, callee?.name ?? ""].find((name) => LEGACY_PLUGINS.test(name));
  // can-define-stream-kefir and its like are also made by a call.
  const made = isInvocation(call.callee) ? externalOf(call.callee.callee)?.module : undefined;
  if (plugin ?? LEGACY_PLUGINS.test(made ?? "")) plan.keep(type, LEGACY_API, plugin ?? made);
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

function inspectStaticUse(plan: Plan, use: Use, type: CanClass, name: string): void {
  const { script, node, call, access } = use;
  if (type.staticMember(name)) return;
  if (name === "extend" && !(call && classAt(call))) plan.keep(type, RUNTIME_EXTEND);
  else if (LEGACY_STATICS.test(name) && !(access && assignmentTo(access)))
    plan.keep(type, LEGACY_API, `${type.name}.${name}`);
  else if (name === "newInstance" && call && type.family !== "component") {
    feed(plan, type, call.arguments[0]);
    plan.rewrite(call, use.legacy("class"), () => script.replace(call.callee, `new ${script.source(node)}`), {
      suitsLegacy: true,
    });
  } else if (name === "newInstance") plan.keep(type, LEGACY_API, name);
}

/** That package reads a view-model's private definitions, which a class has only once it is used. */
const feedsReact = memoize(({ module }: Script) =>
  module.imports.some(({ specifier }) => packageOf(specifier) === "react-view-model"),
);

function inspectClassUse(plan: Plan, use: Use): void {
  const { script, node, name } = use;
  const parent = parentOf(node);
  for (const type of use.all("class")) {
    if (node !== type.node) referencesOf(plan, type).push(node);
    if (parent?.type === "NewExpression" && parent.callee === node) noteGivenInit(plan, type, parent.arguments[0]);
    if (name !== undefined) inspectStaticUse(plan, use, type, name);
    else if (isInvocation(parent) && parent.callee === node) {
      if (parent.type === "NewExpression")
        feed(plan, type.family === "component" ? undefined : type, parent.arguments[0]);
      else if (parent.arguments.length === 0)
        plan.rewrite(parent, use.legacy("class"), () => script.before(parent, "new "), { suitsLegacy: true });
      else if (!classAt(parent)) plan.keep(type, RUNTIME_EXTEND);
    } else if (isInvocation(parent)) inspectArgument(plan, type, parent);
    else if (parent && "superClass" in parent && !classAt(parent)) plan.keep(type, RUNTIME_EXTEND);
    if (name === undefined && type.family === "map" && isLegacy(type) && feedsReact(script))
      plan.keep(type, LEGACY_API, "react-view-model");
    if (type.family !== "component" && escapes(node)) open(plan, type);
  }
}

/** What is done with a class itself: its static members, and the calls that make or are handed one. */
export const classUses: Rule = {
  use(plan, use) {
    inspectClassUse(plan, use);
    validation.use?.(plan, use);
  },
  write: (draft) => validation.write?.(draft),
};
