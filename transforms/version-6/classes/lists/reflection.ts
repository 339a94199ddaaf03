import {
  canName,
  classesOf,
  constantString,
  isMember,
  valuesOf,
  type Call,
  type t,
  type Value,
} from "../../../../src/authoring.ts";
import type { Part } from "../../../compat/index.ts";
import { listDelete, listPatches, listSet } from "../../../compat/parts/list-methods.ts";
import { reflected } from "../code/call-edits.ts";
import { needRepair } from "../core/needed-repairs.ts";
import { observablesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { symbolName } from "../props/symbol-types.ts";
import { listUseOf } from "./list-use.ts";

/** Whether a key, or the last step of a path, may name an item. */
const mayBeIndex = (key: t.Node | undefined): boolean =>
  key !== undefined && /(^|\.)(\d+|length)$/.test(constantString(key) ?? "0");

/** The repair that a call of can-reflect or can-key needs, if what it is given may be a list. */
function repairFor({ callee, arguments: [target, key] }: Call): Part | undefined {
  const name = canName(callee) ?? "";
  const isPath = name.startsWith("key.");
  const isNoList = (value: Value): boolean =>
    value.kind === "node" || (value.kind === "instance" && value.type.family !== "list");
  if (!target || (!isPath && valuesOf(target).every(isNoList))) return undefined;
  if (/^Reflect\.o(n|ff)Patches$/.test(name)) return listPatches;
  if (!mayBeIndex(key)) return undefined;
  if (/^(Reflect\.(deleteKeyValue|delete)|key\.deleteKey)$/.test(name)) return listDelete;
  return /^(Reflect\.(setKeyValue|set)|key\.set)$/.test(name) ? listSet : undefined;
}

/** The repair of patches is can-reflect's, so a call through the symbol goes that way. */
function inspectSymbolCall(plan: Plan, use: Use): void {
  const { access, call, script } = use;
  const method =
    call && access?.computed ? /^can\.(o(?:n|ff)Patches)$/.exec(symbolName(access.property) ?? "")?.[1] : undefined;
  const list = method === undefined ? undefined : listUseOf(plan, use);
  if (!call || !method || !list) return;
  list.rewrite(call, () => reflected(script, call, method));
  needRepair(plan, listPatches, call, list.types);
}

/** The class whose instances' patches a call listens to. */
function patchedClass({ callee, arguments: [target] }: Call): t.Node | undefined {
  if (canName(callee) === "Reflect.onInstancePatches") return target;
  const isSymbol = isMember(callee) && callee.computed && symbolName(callee.property) === "can.onInstancePatches";
  return isSymbol ? callee.object : undefined;
}

/** A new list also announces each item that it is made with, and nothing tells where its constructor ends. */
function inspectInstancePatches(plan: Plan, call: Call): void {
  const target = patchedClass(call);
  for (const type of target ? classesOf(target, "class") : [])
    if (type.family === "list") plan.keep(type, LEGACY_API, "onInstancePatches of a list");
}

/** A legacy list had its own ways to answer can-reflect. */
export const listReflection: Rule = {
  use: inspectSymbolCall,
  script(plan, script) {
    if (script.text.includes("onInstancePatches"))
      for (const call of script.nodes("CallExpression")) inspectInstancePatches(plan, call);
    if (script.imports.ofCan.length === 0 && !script.globals.has("can")) return;
    for (const call of script.nodes("CallExpression")) {
      const part = canName(call.callee) === undefined ? undefined : repairFor(call);
      if (part) needRepair(plan, part, call, observablesAround(plan, script.file));
    }
  },
};
