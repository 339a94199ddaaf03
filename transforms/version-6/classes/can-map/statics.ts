import { canName, type Call, type CanClass, type Script } from "../../../../src/authoring.ts";
import { isAppPastThree } from "../../../common/era.ts";
import { useHelper } from "../../../compat/index.ts";
import { filledKeys } from "../../../compat/parts/old-map-calls.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import { canMapsAround, isCanMap } from "./around.ts";

function listKeys(script: Script, call: Call, types: readonly CanClass[]): void {
  const hasProps = types.some(({ members }) => members.all.some(({ role }) => role === "prop"));
  if (hasProps && !isAppPastThree(script.file)) script.replace(call.callee, useHelper(filledKeys, call));
  else script.replace(call.callee, `${script.imports.use("Reflect", call)}.getOwnEnumerableKeys`);
}

/** Two static members that can-map gave its classes: `defaults` and `keys`. */
export const canMapStatics: Rule = {
  only: "observables",
  use(plan, use) {
    if (use.name !== "defaults") return;
    for (const type of use.all("class").filter(isCanMap)) plan.keep(type, LEGACY_API, `${type.name}.defaults`);
  },
  script(plan, script) {
    const types = canMapsAround(plan, script);
    if (types.length === 0) return;
    for (const { call, callee } of script.methodCalls("keys")) {
      if (canName(callee) === "CanMap.keys")
        plan.rewrite(call, types, () => listKeys(script, call, types), { suitsLegacy: true });
    }
  },
};
