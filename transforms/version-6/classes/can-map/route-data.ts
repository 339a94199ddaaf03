// The router replaced the attr() of a can-map that it was given, with one that made text of each value.
import {
  canName,
  classesOf,
  constantString,
  definitionOf,
  propertyNamed,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { acrossApp } from "../../../common/related.ts";
import { isRouteData } from "../../../common/route-data.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import { isCanMap } from "./around.ts";

const routedMaps = acrossApp((script) =>
  (script.text.includes("route") ? script.nodes("AssignmentExpression") : [])
    .filter(({ left }) => isRouteData(left))
    .flatMap(({ right }) => [...classesOf(right, "instance"), ...classesOf(right, "class")])
    .filter(isCanMap),
);

/** It spared the keys that have a definition, unless that says how to serialize them. */
function isSpared(type: CanClass, key: t.Node): boolean {
  const member = type.member(constantString(key) ?? "");
  return member?.role === "prop" && !propertyNamed(definitionOf(member), "serialize");
}

const isText = (value: t.Node): boolean => constantString(value) !== undefined || value.type === "TemplateLiteral";

function inspectWrites(plan: Plan, script: Script): void {
  const routed = routedMaps(script);
  if (routed.length === 0) return;
  for (const { call, callee } of script.methodCalls("attr")) {
    const [key, value] = call.arguments;
    if (!key || !value || key.type === "ObjectExpression" || isText(value)) continue;
    const receivers =
      canName(callee.object) === "route" || isRouteData(callee.object)
        ? routed
        : routed.filter((type) => classesOf(callee.object, "instance").some((one) => type.lineage.includes(one)));
    for (const type of receivers.filter((one) => !isSpared(one, key)))
      plan.keep(type, LEGACY_API, "the router's text-only .attr()");
  }
}

export const routedCanMaps: Rule = { script: inspectWrites };
