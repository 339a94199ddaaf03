import { braces, code, type CanClass, type Entry, type Script, type t } from "../../../../src/authoring.ts";
import { declares } from "../plan/can-map-members.ts";
import { mayBeData } from "../plan/openness.ts";
import type { Plan } from "../plan/plan.ts";

/** Undeclared keys that were plain properties: assigned with `=`, and neither observable nor serialized. */
export function plainKeysOf(plan: Plan, type: CanClass): string[] {
  const { plainKeys, dataKeys } = plan.of(type);
  const isInherited = (name: string): boolean =>
    type.lineage.slice(1).some((ancestor) => plan.of(ancestor).plainKeys.has(name));
  const isDeclaredBelow = (name: string): boolean => plan.of(type).subclasses.some((subclass) => subclass.member(name));
  if (type.api === "simple-map") return [];
  const isProp = (name: string): boolean =>
    dataKeys.has(name) ||
    mayBeData(plan, type, name) ||
    declares(type, name) ||
    isInherited(name) ||
    isDeclaredBelow(name);
  return [...plainKeys].filter((name) => !isProp(name));
}

/** A prop that holds anything, and is left out when its object is serialized. */
export function hiddenEntry(script: Script, at: t.Node, name: string): Entry {
  const behaviours = [{ piece: `type: ${script.imports.use("type", at)}.Any` }, { piece: "enumerable: false" }];
  return { piece: code`${script.key(name)}: ${braces(script, behaviours, true)}` };
}
