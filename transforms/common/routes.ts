import {
  accessOf,
  assignmentTo,
  constantString,
  literalOf,
  memberName,
  memberValue,
  valuesOf,
  type Call,
  type Script,
} from "../../src/authoring.ts";
import { callsOf, referencesTo } from "./references.ts";
import { acrossApp } from "./related.ts";

/** The dotted names of a member of `route`. Up to CanJS 4, can-route-pushstate exported `route` too. */
export const onRoute = ({ project }: Script, ...path: string[]): string[] =>
  (project.version <= 5 ? ["route", "RoutePushstate"] : ["route"]).map((name) => [name, ...path].join("."));

export const registrationsIn = (script: Script): Call[] => callsOf(script, ...onRoute(script, "register"), "route");

/** The assignments of an app to one property of `route`. */
export const assignmentsToRoute = (name: string) =>
  acrossApp((script) =>
    referencesTo(script, ...onRoute(script)).flatMap((route) => {
      const access = accessOf(route);
      return (access && memberName(access) === name && assignmentTo(access)) || [];
    }),
  );

const dataAssignments = assignmentsToRoute("data");

/** Whether an app leaves `route.data` as CanJS makes it. */
export const hasDefaultData = (script: Script): boolean => dataAssignments(script).length === 0;

/** Whether a rule may have a default that is not a string, from which its key takes a type. */
export function hasTypedDefaults({ arguments: [, given] }: Call): boolean {
  const defaults = literalOf(given);
  if (defaults?.type !== "ObjectExpression") return given !== undefined;
  return defaults.properties.some(
    (one) =>
      one.type === "SpreadElement" ||
      (valuesOf(memberValue(one)).length > 0 && constantString(memberValue(one)) === undefined),
  );
}
