import { valuesOf, type t, type Value } from "../../src/authoring.ts";

/** Whether a value is a map or a list that gets a method from CanJS 3. */
export function inherits(value: Value, method: string): boolean {
  if (value.kind === "deep") return value.type.api !== "class";
  if (value.kind === "external") return value.name === "route.data";
  if (value.kind !== "instance" || value.type.api === "class" || value.type.member(method)) return false;
  return value.type.family === "map" || value.type.family === "list";
}

export const knownValues = (node: t.Node): Value[] => valuesOf(node).filter(({ kind }) => kind !== "unknown");
