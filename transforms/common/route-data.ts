import { canName, isMember, memberName, type t } from "../../src/authoring.ts";

/** `route.data` as it is written. Once the app has assigned it, its value is that of the assignment. */
export const isRouteData = (node: t.Node): boolean =>
  isMember(node) && memberName(node) === "data" && canName(node.object) === "route";
