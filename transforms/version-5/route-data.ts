import { constantString, isMember, literalOf, type FindingKind, type t, type Transform } from "../../src/authoring.ts";
import { isPastFour } from "../common/era.ts";
import { renameMember } from "../common/members.ts";
import { callsOf } from "../common/references.ts";
import { hasDefaultData, hasTypedDefaults, onRoute, registrationsIn } from "../common/routes.ts";

export const typedRouteKeys: FindingKind = {
  id: "route-key-types",
  message:
    "A key whose default is a number or a boolean now keeps that type in route.data. It used to be a string: check the code that reads it.",
};

/** The method of a DefineMap that does what a SimpleMap's `attr` did with these arguments. */
function methodFor([first, second]: readonly t.Node[]): string | undefined {
  if (!first || (!second && constantString(first) !== undefined)) return "get";
  if (literalOf(first)?.type === "ObjectExpression") return second ? undefined : "assign";
  return second ? "set" : undefined;
}

export const routeData: Transform = {
  name: "can-route/default-data",
  version: 5,
  summary: "The default route.data is a DefineMap, which has no attr",
  script(script) {
    const [calls, rules] = [callsOf(script, ...onRoute(script, "data.attr")), registrationsIn(script)];
    if (calls.length + rules.length === 0 || !hasDefaultData(script)) return;
    for (const { callee, arguments: given } of calls) {
      const method = methodFor(given);
      if (method) renameMember(callee, method);
      else if (isMember(callee) && isMember(callee.object)) script.replace(callee.object, callee.object.object);
    }
    if (isPastFour(script)) return;
    for (const rule of rules)
      if (literalOf(rule.arguments[1]) && hasTypedDefaults(rule)) script.report(rule, typedRouteKeys);
  },
};
