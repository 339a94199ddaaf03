import { canName, constantString, valuesOf, type Call, type t, type Value } from "../../../../src/authoring.ts";
import type { Part } from "../../../compat/index.ts";
import { listDelete, listPatches, listSet } from "../../../compat/parts/list-methods.ts";
import { needRepair } from "../core/needed-repairs.ts";
import { observablesAround } from "../core/neighbours.ts";
import type { Rule } from "../core/rule.ts";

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

/** A legacy list had its own ways to answer can-reflect. */
export const listReflection: Rule = {
  script(plan, script) {
    if (script.imports.ofCan.length === 0 && !script.globals.has("can")) return;
    for (const call of script.nodes("CallExpression")) {
      const part = canName(call.callee) === undefined ? undefined : repairFor(call);
      if (part) needRepair(plan, part, call, observablesAround(plan, script.file));
    }
  },
};
