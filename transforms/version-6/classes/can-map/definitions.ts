import { canName, isCall, type CanClass } from "../../../../src/authoring.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import { itemClass } from "../data/flow.ts";
import { UNSUPPORTED_DEFINITION } from "../props/prop.ts";
import { isCanMap } from "./around.ts";

/** What a can-map class has that the legacy DefineMap does not. */
function inspectCanMapDefinition(plan: Plan, type: CanClass): void {
  if (!isCanMap(type)) return;
  for (const { name, role, value } of type.members.all) {
    if (role === "value" && isCall(value) && canName(value.callee) === "compute")
      plan.keep(type, UNSUPPORTED_DEFINITION, name);
    // Every legacy class had an init, which a subclass could switch off.
    if (name === "init" && role !== "method") plan.keep(type, UNSUPPORTED_DEFINITION, name);
    // Plain data beside a definition was the default that went through it.
    if (role === "prop" && type.members.all.some((other) => other.name === name && other.role !== "prop"))
      plan.keep(type, UNSUPPORTED_DEFINITION, name);
    if (name === "attr" || name === "removeAttr" || name?.startsWith("__"))
      plan.keep(type, LEGACY_API, `its own ${name}`);
  }
  if (type.family === "map" && type.statics.named.has("Map"))
    plan.keep(type, LEGACY_API, "a static Map for nested data");
  const item = type.family === "list" ? itemClass(type) : undefined;
  if (item) plan.tie([type, item]);
}

export const canMapDefinitions: Rule = { definition: inspectCanMapDefinition };
