// A can-map took the data that it was made with in the order of its defaults, and not in the order given.
import {
  accessOf,
  assignmentTo,
  callOf,
  code,
  constantString,
  memberName,
  memoize,
  type CanClass,
  type ClassMember,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { withFirst } from "../../../compat/parts/data-helpers.ts";
import { functionOf, thisUses } from "../code/functions.ts";
import type { Draft } from "../core/draft.ts";
import { propOf } from "../props/prop.ts";

/** The member that a use of `this` reads or calls. */
function nameReadBy(use: t.Node): string | undefined {
  const access = accessOf(use);
  if (!access || assignmentTo(access)) return undefined;
  if (memberName(access) !== "attr") return memberName(access);
  const [path, value] = callOf(access)?.arguments ?? [];
  const [name, ...rest] = constantString(path)?.split(".") ?? [];
  return value && rest.length === 0 ? undefined : name;
}

/** The members that a function reads, also through the methods and getters of its class. */
function namesReadBy(fn: t.Function, type: CanClass, names = new Set<string>()): Set<string> {
  for (const name of thisUses(fn).map(nameReadBy)) {
    if (name === undefined || names.has(name)) continue;
    names.add(name);
    const member = type.member(name);
    const inner = functionOf(member?.role === "method" ? member.value : propOf(member)?.getter);
    if (inner) namesReadBy(inner, type, names);
  }
  return names;
}

/** The keys with a default that a setter reads, and that a can-map had set by then. */
export const keysSetFirst = memoize((type: CanClass): string[] => {
  if (type.api !== "can-map") return [];
  const members = [...new Map(type.lineage.toReversed().flatMap((one) => [...one.members.named])).values()];
  const order = [...members.filter(({ role }) => role === "value"), ...members.filter((one) => propOf(one)?.initial)];
  const readBy = (member: ClassMember): ClassMember[] => {
    const setter = propOf(member)?.setter?.fn;
    if (!setter) return [];
    const names = namesReadBy(setter, type);
    const earlier = order.includes(member) ? order.slice(0, order.indexOf(member)) : order;
    return earlier.filter(({ name = "" }) => names.has(name));
  };
  const needed = new Set(members.flatMap(readBy));
  return order.filter((member) => needed.has(member)).map(({ name = "" }) => name);
});

/** The data for a new instance of a class, in the order that its setters count on. Undefined if any will do. */
export function inOldOrder({ script, at }: Draft, type: CanClass | undefined, data: string): Piece | undefined {
  const keys = type ? keysSetFirst(type).map((name) => script.quote(name)) : [];
  return keys.length > 0 ? code`${useHelper(withFirst, at)}([${keys.join(", ")}], ${data})` : undefined;
}
